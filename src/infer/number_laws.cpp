#include "infer/number_laws.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/unused_name.h"

namespace simsmt::infer {
namespace {

using model::ExprRef;

ExprRef arithmetic(model::Op op, const ExprRef& a, const ExprRef& b) {
  return make_expr(op, basic_type(model::Kind::Int), {a, b});
}

ExprRef integer(int value) { return constant(basic_type(model::Kind::Int), value); }

struct RingSize {
  std::string text;
  ExprRef expr;  // null for a line
  std::vector<int> at_rest;
};

// The first of them is a line.
std::vector<RingSize> ring_sizes(const std::vector<Series>& all, std::size_t samples) {
  std::vector<RingSize> sizes{{"", nullptr, std::vector(samples, 0)}};
  for (const Series& open : all) {
    if (!open.is_open_constant()) continue;
    const Function& function = *open.word->function;
    sizes.push_back({function.text, function.body, open.at_rest});
    sizes.push_back({function.text + " + 1", arithmetic(model::Op::Add, function.body, integer(1)), open.at_rest});
    for (int& size : sizes.back().at_rest) ++size;
  }
  for (int size = 2; size < Layout::kMost; ++size)
    sizes.push_back({std::to_string(size), integer(size), std::vector(samples, size)});
  return sizes;
}

TypedDefinition offset(const Series& from, const RingSize& size) {
  const auto x = model::make_binder("x", from.word->type());
  const ExprRef start = from.word->function->body;
  const ExprRef difference = arithmetic(model::Op::Subtract, bound(x), start);
  const std::string name = from.word->function->text;
  if (!size.expr) return {"{0} - " + name, {x}, difference};
  const ExprRef is_ahead = make_expr(model::Op::LessEqual, basic_type(model::Kind::Bool), {start, bound(x)});
  return {fmt::format("(if {0} <= {{0}} then {{0}} - {0} else {{0}} - {0} + {1})", name, size.text),
          {x},
          make_expr(model::Op::If, x->type, {is_ahead, difference, arithmetic(model::Op::Add, difference, size.expr)})};
}

using Addends = std::vector<std::pair<const Series*, int>>;  // with their signs

bool is_a_fixed_entry(const Word& word) {
  const Function& table = *word.function;
  return table.owner == model::Owner::Left && table.form == Function::Form::Name && table.takes_numbers &&
         table.inner_keys == 0 && word.args.size() == 1 && word.args[0]->function->is_constant;
}

// Takes `count` more of the candidates from `rest`, so that a constant is left of it.
std::optional<int> extend_sum(const std::vector<int>& rest, absl::Span<const Series* const> candidates, int count,
                              Addends& addends) {
  if (count == 0) return varies(rest) ? std::nullopt : std::optional(rest[0]);
  for (std::size_t c = 0; c < candidates.size(); ++c) {
    for (const int sign : {1, -1}) {
      std::vector<int> less = rest;
      for (std::size_t i = 0; i < less.size(); ++i) less[i] -= sign * candidates[c]->at_rest[i];
      addends.emplace_back(candidates[c], sign);
      if (const auto left = extend_sum(less, candidates.subspan(c + 1), count - 1, addends)) return left;
      addends.pop_back();
    }
  }
  return std::nullopt;
}

Law sum_of(Addends addends, int rest) {
  std::stable_partition(addends.begin(), addends.end(), [](const auto& each) { return each.second > 0; });
  Law law;
  const auto add = [&](int sign, const std::string& text, const ExprRef& expr) {
    std::string& name = law.term.name;
    ExprRef& body = law.term.body;
    name += (body ? sign > 0 ? " + " : " - " : "") + text;
    body = body ? arithmetic(sign > 0 ? model::Op::Add : model::Op::Subtract, body, expr) : expr;
  };
  if (addends[0].second < 0) add(1, std::to_string(rest), integer(rest));
  for (const auto& [series, sign] : addends) {
    const Word& word = *series->word;
    const Function& function = *word.function;
    const auto at_its_key = [&](const ExprRef& node) {
      return node->op == model::Op::Bound && !word.args.empty() && node->binder == function.parameters[0]
                 ? word.args[0]->function->body
                 : node;
    };
    const std::string key = word.args.empty() ? "" : "[" + word.args[0]->function->text + "]";
    add(sign, fmt::format(fmt::runtime(function.part), function.text + key), rewrite(function.body, at_its_key));
    law.parts.push_back(series);
  }
  if (addends[0].second > 0 && rest != 0) add(rest, std::to_string(std::abs(rest)), integer(std::abs(rest)));
  law.term.name = "(" + law.term.name + ")";
  return law;
}

}  // namespace

bool varies(const std::vector<int>& values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to()) != values.end();
}

bool Series::is_variable(bool of_left) const {
  return word->args.empty() && varies(always) && word->function->owner != model::Owner::Own &&
         (word->function->owner == model::Owner::Left) == of_left;
}

std::optional<Law> offset_between(const Series& from, const Series& to, const Series& distance,
                                  const std::vector<Series>& all) {
  if (!varies(distance.at_rest) || !varies(from.at_rest) || !varies(to.at_rest)) return std::nullopt;
  for (const RingSize& size : ring_sizes(all, from.at_rest.size())) {
    bool fits = true;
    for (std::size_t i = 0; fits && i < from.at_rest.size(); ++i) {
      const int difference = to.at_rest[i] - from.at_rest[i];
      fits = distance.at_rest[i] == difference + (difference < 0 ? size.at_rest[i] : 0);
    }
    if (fits) return Law{offset(from, size), {&from, &to}};
  }
  return std::nullopt;
}

Law offset_from(const Series& from, const Series& length, const std::vector<Series>& all) {
  const int longest = *std::max_element(length.at_rest.begin(), length.at_rest.end());
  const std::vector<RingSize> sizes = ring_sizes(all, from.at_rest.size());
  for (const RingSize& size : sizes) {
    bool fits = true;
    bool passes_the_end = false;
    for (std::size_t i = 0; fits && i < from.at_rest.size(); ++i) {
      fits = from.at_rest[i] >= 0 && from.at_rest[i] < size.at_rest[i] && length.at_rest[i] <= size.at_rest[i];
      passes_the_end = passes_the_end || from.at_rest[i] + length.at_rest[i] > size.at_rest[i];
    }
    // Runs are short, so an index that only rises also seems to stay below some number.
    const bool is_ever_full = size.expr && (size.expr->op != model::Op::Constant || longest + 1 >= size.at_rest[0]);
    if (fits && passes_the_end && is_ever_full) return {offset(from, size), {&from}};
  }
  return {offset(from, sizes[0]), {&from}};
}

std::optional<Law> sum_for(const Series& number, const std::vector<Series>& all) {
  constexpr int kMostAddends = 3;
  constexpr std::size_t kMostCandidates = 12;
  std::vector<const Series*> candidates;
  for (const Series& each : all) {
    if (&each != &number && varies(each.at_rest) && candidates.size() < kMostCandidates &&
        (each.is_variable(true) || each.is_open_constant() || is_a_fixed_entry(*each.word)))
      candidates.push_back(&each);
  }
  for (int count = 1; count <= kMostAddends && varies(number.at_rest); ++count) {
    Addends addends;
    const auto rest = extend_sum(number.at_rest, candidates, count, addends);
    if (rest)
      return count == 1 && addends[0].second > 0 && rest == 0 ? std::nullopt : std::optional(sum_of(addends, *rest));
  }
  return std::nullopt;
}

std::vector<TypedDefinition> shift_for(const Series& end, const std::vector<Series>& all, Kinds& kinds) {
  std::vector<const Series*> own;
  for (const Series& each : all) {
    if (each.is_variable(true) && varies(each.at_rest) && !each.is_length()) own.push_back(&each);
  }
  for (const Series& start : all) {
    if (&start == &end || !start.is_variable(false) || start.is_length()) continue;
    std::vector<int> distance = end.at_rest;
    for (std::size_t i = 0; i < distance.size(); ++i) distance[i] -= start.at_rest[i];
    Addends ends;
    if (!varies(distance) || *std::min_element(distance.begin(), distance.end()) < 0 ||
        extend_sum(distance, own, 2, ends) != 0 || ends[0].second == ends[1].second)
      continue;
    const Series& from = *ends[ends[0].second < 0 ? 0 : 1].first;
    if (from.at_rest == start.at_rest) continue;
    TypedDefinition shifted = offset(from, {});
    shifted.kinds = {start.word->kind(), from.word->kind()};
    shifted.name += " + " + start.word->function->text;
    shifted.body = arithmetic(model::Op::Add, shifted.body, start.word->function->body);
    std::vector terms{shifted, sum_of(ends, 0).term, sum_of({{&end, 1}, {&start, -1}}, 0).term};
    terms[1].kinds = terms[2].kinds = {kinds.add_kind()};
    return terms;
  }
  return {};
}

std::optional<Law> tally(const Series& number, const model::Proof& proof, const std::vector<Sample>& samples,
                         const std::set<std::string>& taken_names) {
  std::set<int> counted;
  for (const Sample& sample : samples) {
    for (const int label : labels_in(sample)) counted.insert(label);
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const int label : number.always[i] <= 0 ? labels_in(samples[i]) : std::vector<int>{}) counted.erase(label);
  }
  int most = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::vector<int> labels = labels_in(samples[i]);
    const auto count = std::count_if(labels.begin(), labels.end(), [&](int label) { return counted.contains(label); });
    if (count != std::max(0, number.always[i])) return std::nullopt;
    most = std::max(most, number.always[i]);
  }
  if (most < 2) return std::nullopt;  // then it is a flag
  const model::Object& object = *proof.left.object;
  const auto p =
      model::make_binder(model::unused_name("p", [&](const std::string& name) { return taken_names.contains(name); }),
                         basic_type(model::Kind::Pid));
  const ExprRef pc = object.read(model::kPc, model::Owner::Left, bound(p));
  std::vector<ExprRef> cases;
  std::vector<std::string> names;
  for (const int label : counted) {
    cases.push_back(equality(pc, constant(pc->type, label)));
    names.push_back(object.labels[label].name);
  }
  return Law{
      {fmt::format("count({{{0} in pid | {1}.pc[{0}] in {{{2}}}}})", p->name, proof.left.alias, fmt::join(names, ", ")),
       {},
       make_expr(model::Op::Count, number.word->type(), {binding(model::Op::Fun, p, {disjunction(cases)})})},
      {}};
}

}  // namespace simsmt::infer
