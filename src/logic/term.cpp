#include "logic/term.h"

#include <algorithm>

namespace simsmt::logic {
namespace {

constexpr std::size_t kMaxTerms = 4'000'000;
constexpr int kMaxDepth = 4'000;

void visit_once(Term term, absl::flat_hash_set<Term>& seen, const std::function<void(Term)>& visitor) {
  if (!seen.insert(term).second) return;
  for (const Term arg : term->args) visit_once(arg, seen, visitor);
  visitor(term);
}

bool occurs_unseen(Term part, Term whole, absl::flat_hash_set<Term>& seen) {
  if (whole->id <= part->id) return whole == part;
  return seen.insert(whole).second &&
         std::any_of(whole->args.begin(), whole->args.end(), [&](Term arg) { return occurs_unseen(part, arg, seen); });
}

std::uint32_t hash_of(const Node& node) {
  constexpr std::size_t kMix = 0x9E3779B97F4A7C15ULL;
  std::size_t hash = (static_cast<std::size_t>(node.op) * kMix + static_cast<std::size_t>(node.number)) * kMix;
  hash += std::hash<const void*>()(node.symbol != nullptr ? static_cast<const void*>(node.symbol) : node.sort);
  for (const Term arg : node.args) hash = (hash ^ arg->id) * kMix;
  return (hash ^ hash >> 32) * kMix >> 32;
}

}  // namespace

bool Terms::Same::operator()(Term a, Term b) const {
  return a->hash == b->hash && a->op == b->op && a->sort == b->sort && a->number == b->number &&
         a->symbol == b->symbol && a->bound == b->bound && a->args == b->args;
}

Terms::Terms()
    : bool_(sort({SortInfo::Kind::Bool, "Bool", {"false", "true"}})),
      int_(sort({SortInfo::Kind::Int, "Int"})),
      true_(constant(bool_, 1)),
      false_(constant(bool_, 0)) {}

Terms::Terms(const Terms* base)
    : base_(base), size_(base->size_), bool_(base->bool_), int_(base->int_), true_(base->true_), false_(base->false_) {
  if (base->base_ != nullptr) throw std::logic_error("a base of terms has a base of its own");
}

Sort Terms::sort(SortInfo info) {
  // Here members differ by number, but a solver knows them by name.
  if (absl::flat_hash_set<std::string_view>(info.members.begin(), info.members.end()).size() < info.members.size())
    throw std::logic_error("two members of " + info.name + " have one name");
  for (;; info.name += '\'') {
    const Sort known = find_sort(info.name);
    if (known == nullptr) return &sorts_.emplace(info.name, info).first->second;
    if (known->kind == info.kind && known->members == info.members && known->use == info.use) return known;
  }
}

const Symbol* Terms::symbol(Symbol wanted) {
  for (;; wanted.name += '\'') {
    const Symbol* known = find_symbol(wanted.name);
    if (known == nullptr) return &symbols_.emplace(wanted.name, wanted).first->second;
    if (known->domain == wanted.domain && known->range == wanted.range && known->usual == wanted.usual) return known;
  }
}

const Symbol* Terms::find_symbol(const std::string& name) const {
  if (const auto found = symbols_.find(name); found != symbols_.end()) return &found->second;
  return base_ == nullptr ? nullptr : base_->find_symbol(name);
}

Sort Terms::find_sort(const std::string& name) const {
  if (const auto found = sorts_.find(name); found != sorts_.end()) return &found->second;
  return base_ == nullptr ? nullptr : base_->find_sort(name);
}

Term Terms::make(Node node) {
  node.hash = hash_of(node);
  if (const auto found = table_.find(&node); found != table_.end()) return *found;
  const auto is_of_base = [&](Term arg) { return arg->id < base_->size_; };
  if (base_ != nullptr && std::all_of(node.args.begin(), node.args.end(), is_of_base)) {
    if (const auto found = base_->table_.find(&node); found != base_->table_.end()) return *found;
  }
  node.loose = node.op == Op::Bound ? static_cast<int>(node.number) + 1 : 0;
  node.quantified = node.op == Op::Forall;
  for (const Term arg : node.args) {
    node.loose = std::max(node.loose, arg->loose - (node.bound != nullptr ? 1 : 0));
    node.depth = std::max(node.depth, arg->depth + 1);
    node.quantified = node.quantified || arg->quantified;
  }
  if (size_ >= kMaxTerms || node.depth > kMaxDepth) throw TooLarge();
  node.id = static_cast<std::uint32_t>(size_++);
  std::pmr::polymorphic_allocator<> allocator(&memory_);
  Term* args = allocator.allocate_object<Term>(node.args.size());
  std::copy(node.args.begin(), node.args.end(), args);
  node.args = {args, node.args.size()};
  return *table_.insert(allocator.new_object<Node>(node)).first;
}

Term Terms::constant(Sort sort, std::int64_t number) { return make({Op::Constant, sort, number}); }

Term Terms::apply(const Symbol* symbol, TermList args) {
  return make({.op = Op::Apply, .sort = symbol->range, .symbol = symbol, .args = args});
}

Term Terms::variable(Sort sort, const std::string& name) {
  return make(
      {.op = Op::Free, .sort = sort, .number = static_cast<std::int64_t>(size_), .name = &*names_.insert(name).first});
}

Term Terms::nested_variable(Sort sort, const std::string& name, std::size_t depth) {
  Term& known = nested_[{sort, name, depth}];
  if (known == nullptr) bindings_[known = variable(sort, name)] = {};
  return known;
}

Term Terms::tuple(TermList parts) { return make({.op = Op::Tuple, .args = parts}); }

void visit(TermList terms, const std::function<void(Term)>& visitor) {
  absl::flat_hash_set<Term> seen;
  for (const Term term : terms) visit_once(term, seen, visitor);
}

bool occurs(Term part, Term whole) {
  absl::flat_hash_set<Term> seen;
  return occurs_unseen(part, whole, seen);
}

}  // namespace simsmt::logic
