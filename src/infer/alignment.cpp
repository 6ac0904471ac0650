#include "infer/alignment.h"

#include <algorithm>

#include "infer/number_laws.h"
#include "infer/sampling.h"
#include "infer/vocabulary.h"

namespace simsmt::infer {
namespace {

bool is_at_rest(const Sample& sample) {
  const std::vector<int> labels = labels_in(sample);
  return std::count(labels.begin(), labels.end(), model::kIdle) == std::ssize(labels);
}

std::vector<Series> series_of(const std::vector<const Word*>& words, logic::Terms& terms, const Layout& layout,
                              Kinds& kinds, const std::vector<Sample>& samples) {
  std::vector<Series> all;
  std::vector<Term> numbers;
  for (const Word* word : words) {
    if (word->type()->kind != model::Kind::Int || word->function->is_constant ||
        word->function->form == Function::Form::Suffix)
      continue;
    all.push_back({word, {}, {}});
    numbers.push_back(word->term);
  }
  Program program(terms, layout, kinds, {}, numbers);
  for (const Sample& sample : samples) {
    program.run(sample.state, {});
    const bool rests = is_at_rest(sample);
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i].always.push_back(program.value(i));
      if (rests) all[i].at_rest.push_back(program.value(i));
    }
  }
  return all;
}

// A ghost may count what an object counts, in a table. Then the greatest numbers of the two kinds grow alike.
void merge_by_ranges(Kinds& kinds, const Layout& layout, const std::vector<Sample>& samples) {
  std::array<std::set<Kind>, 2> found;  // in the objects, and in the ghosts
  for (const auto& table : layout.tables()) {
    const bool is_number = table.symbol->range->kind == logic::SortInfo::Kind::Int && table.symbol->usual == 0 &&
                           !table.symbol->name.ends_with("now");
    if (is_number) found[table.symbol->name.starts_with("ghost ") ? 1 : 0].insert(kinds.of(table.symbol, -1));
  }
  for (const Kind ghost : found[1]) {
    for (const Kind other : found[0].contains(ghost) ? std::set<Kind>{} : found[0]) {
      const auto is_close = [&](const Sample& each) {
        return std::abs(each.state[layout.range(ghost) + 1] - each.state[layout.range(other) + 1]) <= 1;
      };
      if (std::all_of(samples.begin(), samples.end(), is_close)) kinds.merge(ghost, other);
    }
  }
}

// Two tables that agree between operations have keys and entries of the same kinds.
void merge_twin_tables(Kinds& kinds, const Layout& layout, const std::vector<Sample>& samples) {
  std::map<std::vector<Cell>, const logic::Symbol*> first_with;
  std::vector<const Snapshot*> at_rest;
  for (const Sample& sample : samples) {
    if (is_at_rest(sample)) at_rest.push_back(&sample.state);
  }
  for (const auto& table : layout.tables()) {
    if (table.axes.empty()) continue;
    std::vector<Cell> cells;
    for (const Snapshot* state : at_rest) std::copy_n(&(*state)[table.offset], table.size, std::back_inserter(cells));
    if (std::adjacent_find(cells.begin(), cells.end(), std::not_equal_to()) == cells.end()) continue;
    const logic::Symbol* twin = first_with.emplace(std::move(cells), table.symbol).first->second;
    if (twin->range != table.symbol->range || twin->domain != table.symbol->domain) continue;
    for (int key = -1; key < std::ssize(table.axes); ++key)
      kinds.merge(kinds.of(twin, key), kinds.of(table.symbol, key));
  }
}

class Alignment {
 public:
  Alignment(Kinds& kinds, std::vector<Series> all) : kinds_(kinds), all_(std::move(all)) {}

  // The abstract numbers go first, so that each is explained by the left object's.
  std::vector<TypedDefinition> run(const Subject& subject, const std::vector<Sample>& samples) {
    for (const bool left : {false, true}) {
      for (const Series& number : all_) {
        if (!number.is_variable(left) || explained_.contains(&number)) continue;
        if (!left && has_twin(number)) continue;
        if (left && add(tally(number, *subject.proof, samples, subject.names), number)) continue;
        if (is_a_distance(number) || add(sum_for(number, all_), number) || left) continue;
        for (TypedDefinition& term : shift_for(number, all_, kinds_)) found_.push_back(std::move(term));
      }
    }
    return std::move(found_);
  }

 private:
  bool add(std::optional<Law> law, const Series& number) {
    if (!law) return false;
    law->term.kinds.assign(1 + law->term.parameters.size(), number.word->kind());
    found_.push_back(std::move(law->term));
    for (const Series* part : law->parts) join(number, *part);
    return true;
  }

  void join(const Series& a, const Series& b) {
    kinds_.merge(a.word->kind(), b.word->kind());
    explained_.insert({&a, &b});
  }

  // If it is the length of a sequence, the left object may keep the items from some index on.
  bool has_twin(const Series& abstract) {
    std::vector<const Series*> twins;
    for (const Series& twin : all_) {
      if (twin.word->function->owner == abstract.word->function->owner ||
          !(twin.always == abstract.always ||
            (twin.is_variable(true) && varies(twin.at_rest) && twin.at_rest == abstract.at_rest)))
        continue;
      kinds_.merge(abstract.word->kind(), twin.word->kind());
      twins.push_back(&twin);
    }
    for (const Series* twin : abstract.is_length() ? twins : std::vector<const Series*>{}) {
      for (const Series& from : all_) {
        if (from.is_variable(true) && !from.is_length() && from.word->kind() == twin->word->kind() &&
            varies(from.at_rest) && from.at_rest != twin->at_rest)
          add(offset_from(from, abstract, all_), abstract);
      }
    }
    return !twins.empty();
  }

  bool is_a_distance(const Series& number) {
    const bool others = !number.is_variable(true);
    for (const Series& from : all_) {
      for (const Series& to : all_) {
        if (from.is_variable(others) && from.word->function->part == "{0}" && to.is_variable(others) &&
            add(offset_between(from, to, number, all_), number))
          return true;
      }
    }
    return false;
  }

  Kinds& kinds_;
  const std::vector<Series> all_;
  std::set<const Series*> explained_;
  std::vector<TypedDefinition> found_;
};

}  // namespace

std::vector<TypedDefinition> aligned(Kinds& kinds, const Subject& subject, symbolic::Encoding& encoding,
                                     explore::Budget& budget) {
  constexpr std::size_t kSamples = 400;
  Vocabulary vocabulary(subject, {}, encoding, kinds);
  const Layout layout(encoding, kinds);
  std::mt19937 random;
  Sampling sampling(subject, layout, nullptr, Forgetting::Nothing, random, budget);
  std::vector<Sample> samples = sampling.more(kSamples).states;
  for (Sample& sample : sampling.more(kSamples / 2, Runs::AtRest).states) samples.push_back(std::move(sample));
  Alignment alignment(kinds, series_of(vocabulary.words({}), encoding.terms, layout, kinds, samples));
  merge_by_ranges(kinds, layout, samples);
  merge_twin_tables(kinds, layout, samples);
  return alignment.run(subject, samples);
}

}  // namespace simsmt::infer
