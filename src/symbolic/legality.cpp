// Compares a specification's `legal` statement with its code, on every sequence of a few operations, for all
// arguments. The statement must accept no results but the code's, whatever the witnesses, and some witnesses must
// make it accept those. Longer sequences are only searched for a difference.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "model/identity.h"
#include "model/typing/shorthands.h"
#include "model/unused_name.h"
#include "symbolic/builder.h"
#include "symbolic/legal_sequence.h"

namespace simsmt::symbolic {
namespace {

using model::Kind;

// Then the statement only compares numbers for equality and looks them up, and no argument or result is one. So it
// says the same after any renaming of the integers, and one choice of names for the operations stands for all.
bool ignores_names(const model::Legality& legal) {
  using model::Op;
  bool ignores = true;
  for (const auto* columns : {&legal.arguments, &legal.results}) {
    for (const auto& column : *columns) ignores = ignores && !mentions(column.map->type->entry(), Kind::Int);
  }
  // Not Part, since the content of none is 0.
  constexpr std::array kPassOn{Op::Bound, Op::Index, Op::If, Op::Let};
  visit(legal.statement, [&](const model::Expr& node) {
    const bool orders = node.op == Op::Less || node.op == Op::LessEqual || node.op == Op::ProcessAt ||
                        mentions(node.type, model::is_array);
    const bool makes = mentions(node.type, Kind::Int) && std::count(kPassOn.begin(), kPassOn.end(), node.op) == 0;
    ignores = ignores && !orders && !makes;
  });
  return ignores;
}

bool next_sequence(std::vector<int>& methods, int count) {
  for (auto method = methods.rbegin(); method != methods.rend(); ++method) {
    if (++*method < count) return true;
    *method = 0;
  }
  return false;
}

Builder builder_for(Encoding& encoding, const model::Specification& spec, const std::string& label,
                    const std::string& extent) {
  Builder builder(encoding, label, spec.legal->statement->where,
                  {{"the processes are numbered", encoding.terms.truth(true)}});
  builder.condition.section = "`legal` of " + spec.name + " against its code" + extent;
  builder.condition.before = {};
  return builder;
}

Obligation& add_goal(Builder& builder, const char* direction, int length, std::vector<Subject> subjects) {
  // As a conjunct, it is not known to the later goals.
  Obligation& goal =
      builder.prove(fmt::format("{} {}", direction, length), builder.condition.where, std::move(subjects), true);
  goal.is_conjunct = false;
  return goal;
}

void add_claims(Builder& builder, const char* direction, int length, const std::vector<SequenceClaim>& claims,
                const std::string& maps) {
  std::vector<Subject> refutable;
  std::vector<Subject> provable;
  for (const auto& claim : claims) {
    refutable.push_back(claim.refutable);
    if (claim.provable) provable.push_back(*claim.provable);
  }
  add_goal(builder, direction, length, refutable);
  if (provable.empty()) return;
  add_goal(builder, direction, length, provable).doubt =
      maps +
      " is read at keys that a quantifier ranges over, so only maps with a few entries were tried, and none was found "
      "that fits. Another may; quantify over the operations in `lin` instead";
}

void on_short_sequences(const model::Specification& spec, Builder& for_sound, Builder& for_complete) {
  Encoding& encoding = for_sound.encoding;
  const bool any_names = !ignores_names(*spec.legal);
  for (int length = 1; length <= kLegalSequenceLength; ++length) {
    std::vector<SequenceClaim> sound;
    std::vector<SequenceClaim> complete;
    std::vector<int> methods(length);
    do {
      LegalSequence sequence(encoding, spec, methods, {.any_names = any_names});
      sound.push_back(sequence.accepts_only_the_code());
      complete.push_back({sequence.never_fails()});
      complete.push_back(sequence.accepts_the_code());
    } while (next_sequence(methods, static_cast<int>(spec.atomic->methods.size())));
    add_claims(for_sound, "sound", length, sound, "a map that the code chooses");
    add_claims(for_complete, "complete", length, complete, "a witness");
  }
}

// The sequences of methods are too many to list, so the solver picks them too.
void add_search(Builder& builder, LegalUse& use) {
  constexpr std::size_t kMostTerms = 60'000;
  constexpr std::size_t kMostInAll = 300'000;
  Encoding& encoding = builder.encoding;
  use.lengths.resize(builder.condition.obligations.size());
  const std::size_t at_first = encoding.terms.size();
  try {
    for (int length = kLegalSequenceLength + 1; length <= kLegalSearchLength; ++length) {
      if (encoding.terms.size() - at_first > kMostInAll) break;
      LegalSequence sequence(encoding, *use.spec, std::vector(length, LegalSequence::kAnyMethod),
                             {.most_terms = kMostTerms});
      const Subject sound = sequence.accepts_only_the_code().refutable;
      const std::vector complete{sequence.never_fails(), sequence.accepts_the_code_apart_from_witnesses()};
      add_goal(builder, "sound", length, {sound});
      add_goal(builder, "complete", length, complete);
      use.lengths.resize(use.lengths.size() + 2, length);
    }
  } catch (const logic::TooLarge&) {
    // The search ends at the length before, as the verdict will say.
    builder.condition.obligations.resize(use.lengths.size());
  }
  use.search = std::move(builder.condition);
}

void add_legality(Conditions& conditions, const model::SpecRef& spec, const std::string& label, bool exact) {
  add_legal_induction(conditions, *spec, label);
  if (spec->legal->induction && !exact) return;
  Encoding& encoding = *conditions.encoding;
  LegalUse& use = conditions.rests_on.emplace_back(LegalUse{spec, conditions.all.size()});
  // The state of the claim is made before the specification's code takes the place of the left object.
  encoding.arbitrary_state();
  const Party left = std::exchange(encoding.parties[kLeft], {"", spec->atomic.get(), &spec->atomic->variables});
  Builder proved = builder_for(encoding, *spec, label, "");
  Builder searched = builder_for(encoding, *spec, label, ", by a search");
  on_short_sequences(*spec, proved, exact ? proved : searched);
  conditions.all.push_back(std::move(proved.condition));
  add_search(searched, use);
  encoding.parties[kLeft] = left;
}

}  // namespace

// One file can give several specifications, by its constants.
void add_legality_conditions(Conditions& conditions, const std::vector<model::SpecRef>& exact,
                             const std::vector<model::SpecRef>& sound) {
  std::set<std::string> contents;
  std::set<std::string> names;
  for (const auto* specs : {&exact, &sound}) {
    for (const auto& spec : *specs) {
      if (spec->legal && contents.insert(fingerprint(*spec)).second)
        add_legality(conditions, spec, model::claim_name(spec->name, names) + ".legal", specs == &exact);
    }
  }
}

Conditions conditions_for(const model::SpecRef& spec) {
  Conditions conditions = conditions_for(spec->atomic);
  within_limits(spec->where, [&] {
    add_legality_conditions(conditions, {spec}, {});
    finish(conditions);
  });
  return conditions;
}

}  // namespace simsmt::symbolic
