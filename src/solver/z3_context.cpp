#include <malloc.h>
#include <sys/mman.h>
#include <z3.h>

#include <cstdlib>

#include "solver/z3_solver.h"

namespace simsmt::solver {

using logic::Op;
using Kind = logic::SortInfo::Kind;

namespace {

// A context scatters its writes over some 20 MB of tables, and the page faults cost as much as a small proof.
void prefer_large_pages() {
  constexpr std::size_t kPage = std::size_t{2} << 20;
  constexpr int kHeap = 30 << 20;
  mallopt(M_MMAP_THRESHOLD, kHeap + kPage);
  mallopt(M_TRIM_THRESHOLD, 4 * kHeap);
  void* heap = std::malloc(kHeap);
  void* aligned = heap;
  std::size_t size = kHeap;
  if (heap != nullptr && std::align(kPage, kPage, aligned, size) != nullptr) madvise(aligned, size, MADV_HUGEPAGE);
  std::free(heap);
}

}  // namespace

Z3Context::Z3Context() {
  prefer_large_pages();
  Z3_config config = Z3_mk_config();
  context_ = Z3_mk_context_rc(config);
  Z3_del_config(config);
  if (context_ == nullptr) throw std::runtime_error("the solver could not be started");
  Z3_set_error_handler(context_, nullptr);
  Z3_toggle_warning_messages(false);
}

Z3Context::~Z3Context() {
  // Z3 would free what is left a layer at a time, with a pass over its whole table for each.
  for (auto ast = kept_.rbegin(); ast != kept_.rend(); ++ast) Z3_dec_ref(context_, *ast);
  Z3_del_context(context_);
}

void Z3Context::check_error() const {
  const Z3_error_code code = Z3_get_error_code(context_);
  if (code != Z3_OK) throw std::runtime_error(std::string("the solver reported: ") + Z3_get_error_msg(context_, code));
}

Z3_ast Z3Context::kept(Z3_ast ast) {
  check_error();
  Z3_inc_ref(context_, ast);
  return kept_.emplace_back(ast);
}

Z3_sort Z3Context::sort(logic::Sort sort) {
  if (const auto found = sorts_.find(sort); found != sorts_.end()) return found->second;
  const auto name = [&](const std::string& text) { return Z3_mk_string_symbol(context_, text.c_str()); };
  Z3_sort made = nullptr;
  if (sort->kind == Kind::Enum) {
    std::vector<Z3_symbol> names;
    for (const auto& member : sort->members) names.push_back(name(sort->name + ":" + member));
    std::vector<Z3_func_decl> makers(names.size());
    std::vector<Z3_func_decl> testers(names.size());
    made = Z3_mk_enumeration_sort(context_, name("%" + sort->name), names.size(), names.data(), makers.data(),
                                  testers.data());
    check_error();
    kept(Z3_sort_to_ast(context_, made));
    for (Z3_func_decl maker : makers) kept(Z3_func_decl_to_ast(context_, maker));
    for (Z3_func_decl maker : makers) members_[sort].push_back(kept(Z3_mk_app(context_, maker, 0, nullptr)));
  } else {
    made = sort->kind == Kind::Bool  ? Z3_mk_bool_sort(context_)
           : sort->kind == Kind::Int ? Z3_mk_int_sort(context_)
                                     : Z3_mk_uninterpreted_sort(context_, name("%" + sort->name));
    kept(Z3_sort_to_ast(context_, made));
  }
  return sorts_[sort] = made;
}

Z3_func_decl Z3Context::function(const logic::Symbol* symbol) {
  if (const auto found = functions_.find(symbol); found != functions_.end()) return found->second;
  std::vector<Z3_sort> domain;
  for (const logic::Sort each : symbol->domain) domain.push_back(sort(each));
  Z3_sort range = sort(symbol->range);
  Z3_func_decl made = Z3_mk_func_decl(context_, Z3_mk_string_symbol(context_, ("$" + symbol->name).c_str()),
                                      domain.size(), domain.data(), range);
  check_error();
  kept(Z3_func_decl_to_ast(context_, made));
  return functions_[symbol] = made;
}

Z3_ast Z3Context::constant(logic::Sort of, std::int64_t number) {
  Z3_sort translated = sort(of);
  if (of->kind == Kind::Bool) return number != 0 ? Z3_mk_true(context_) : Z3_mk_false(context_);
  return of->kind == Kind::Int ? Z3_mk_int64(context_, number, translated) : members_.at(of).at(number);
}

Z3_ast Z3Context::translate(Term term) {
  if (const auto found = terms_.find(term); found != terms_.end()) return found->second;
  return terms_.emplace(term, kept(build(term))).first->second;
}

// Z3 counts binders as we do, and picks better triggers when nested quantifiers are one.
Z3_ast Z3Context::quantifier(Term term) {
  std::vector<Z3_sort> sorts;
  std::vector<Z3_symbol> names;
  for (; term->op == Op::Forall; term = term->args[0]) {
    sorts.push_back(sort(term->bound));
    names.push_back(Z3_mk_int_symbol(context_, static_cast<int>(names.size())));
  }
  Z3_ast body = translate(term);
  return Z3_mk_forall(context_, 1, 0, nullptr, sorts.size(), sorts.data(), names.data(), body);
}

Z3_ast Z3Context::build(Term term) {
  if (term->op == Op::Forall) return quantifier(term);
  std::vector<Z3_ast> args;
  args.reserve(term->args.size());
  for (const Term arg : term->args) args.push_back(translate(arg));
  switch (term->op) {
    case Op::Constant: return constant(term->sort, term->number);
    case Op::Apply: return Z3_mk_app(context_, function(term->symbol), args.size(), args.data());
    case Op::Bound: return Z3_mk_bound(context_, term->number, sort(term->sort));
    case Op::Not: return Z3_mk_not(context_, args[0]);
    case Op::And: return Z3_mk_and(context_, args.size(), args.data());
    case Op::Or: return Z3_mk_or(context_, args.size(), args.data());
    case Op::Ite: return Z3_mk_ite(context_, args[0], args[1], args[2]);
    case Op::Equal: return Z3_mk_eq(context_, args[0], args[1]);
    case Op::Less: return Z3_mk_lt(context_, args[0], args[1]);
    case Op::LessEqual: return Z3_mk_le(context_, args[0], args[1]);
    case Op::Add: return Z3_mk_add(context_, 2, args.data());
    case Op::Subtract: return Z3_mk_sub(context_, 2, args.data());
    case Op::Multiply: return Z3_mk_mul(context_, 2, args.data());
    case Op::Divide: return Z3_mk_div(context_, args[0], args[1]);
    case Op::Modulo: return Z3_mk_mod(context_, args[0], args[1]);
    default: throw std::logic_error("a map, a tuple or a free variable has reached the solver");
  }
}

}  // namespace simsmt::solver
