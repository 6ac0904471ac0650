#include "logic/term.h"

#include <algorithm>

namespace simsmt::logic {
namespace {

constexpr std::size_t kMaxTerms = 4'000'000;
constexpr int kMaxDepth = 4'000;

void visit_once(Term term, std::unordered_set<Term>& seen, const std::function<void(Term)>& visitor) {
  if (!seen.insert(term).second) return;
  for (const Term arg : term->args) visit_once(arg, seen, visitor);
  visitor(term);
}

bool occurs_unseen(Term part, Term whole, std::unordered_set<Term>& seen) {
  if (whole->id <= part->id) return whole == part;
  return seen.insert(whole).second &&
         std::any_of(whole->args.begin(), whole->args.end(), [&](Term arg) { return occurs_unseen(part, arg, seen); });
}

}  // namespace

std::size_t Terms::Hash::operator()(Term term) const {
  constexpr std::size_t kMix = 0x9E3779B97F4A7C15ULL;
  std::size_t hash = (static_cast<std::size_t>(term->op) * kMix + static_cast<std::size_t>(term->number)) * kMix;
  hash += std::hash<const void*>()(term->symbol != nullptr ? static_cast<const void*>(term->symbol) : term->sort);
  for (const Term arg : term->args) hash = (hash ^ arg->id) * kMix;
  return hash ^ hash >> 32;
}

bool Terms::Same::operator()(Term a, Term b) const {
  return a->op == b->op && a->sort == b->sort && a->number == b->number && a->symbol == b->symbol &&
         a->bound == b->bound && a->args == b->args;
}

Terms::Terms()
    : bool_(sort({SortInfo::Kind::Bool, "Bool", {"false", "true"}})),
      int_(sort({SortInfo::Kind::Int, "Int"})),
      true_(constant(bool_, 1)),
      false_(constant(bool_, 0)) {}

Sort Terms::sort(SortInfo info) {
  for (;; info.name += '\'') {
    const SortInfo& known = sorts_.try_emplace(info.name, info).first->second;
    if (known.kind == info.kind && known.members == info.members && known.use == info.use) return &known;
  }
}

const Symbol* Terms::symbol(Symbol wanted) {
  for (;; wanted.name += '\'') {
    const Symbol& known = symbols_.try_emplace(wanted.name, wanted).first->second;
    if (known.domain == wanted.domain && known.range == wanted.range && known.usual == wanted.usual) return &known;
  }
}

const Symbol* Terms::find_symbol(const std::string& name) const {
  const auto found = symbols_.find(name);
  return found == symbols_.end() ? nullptr : &found->second;
}

Sort Terms::find_sort(const std::string& name) const {
  const auto found = sorts_.find(name);
  return found == sorts_.end() ? nullptr : &found->second;
}

Term Terms::make(Node node) {
  if (const auto found = table_.find(&node); found != table_.end()) return *found;
  node.id = static_cast<std::uint32_t>(nodes_.size());
  node.loose = node.op == Op::Bound ? static_cast<int>(node.number) + 1 : 0;
  node.quantified = node.op == Op::Forall;
  for (const Term arg : node.args) {
    node.loose = std::max(node.loose, arg->loose - (node.bound != nullptr ? 1 : 0));
    node.depth = std::max(node.depth, arg->depth + 1);
    node.quantified = node.quantified || arg->quantified;
  }
  if (nodes_.size() >= kMaxTerms || node.depth > kMaxDepth) throw TooLarge();
  return *table_.insert(&nodes_.emplace_back(std::move(node))).first;
}

Term Terms::constant(Sort sort, std::int64_t number) { return make({Op::Constant, sort, number}); }

Term Terms::apply(const Symbol* symbol, std::vector<Term> args) {
  return make({.op = Op::Apply, .sort = symbol->range, .symbol = symbol, .args = std::move(args)});
}

Term Terms::variable(Sort sort, const std::string& name) {
  return make({.op = Op::Free,
               .sort = sort,
               .number = static_cast<std::int64_t>(nodes_.size()),
               .name = &*names_.insert(name).first});
}

Term Terms::tuple(std::vector<Term> parts) { return make({.op = Op::Tuple, .args = std::move(parts)}); }

void visit(const std::vector<Term>& terms, const std::function<void(Term)>& visitor) {
  std::unordered_set<Term> seen;
  for (const Term term : terms) visit_once(term, seen, visitor);
}

bool occurs(Term part, Term whole) {
  std::unordered_set<Term> seen;
  return occurs_unseen(part, whole, seen);
}

}  // namespace simsmt::logic
