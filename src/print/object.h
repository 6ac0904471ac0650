// Typed objects and expressions as text in the language.
#pragma once

#include <map>
#include <set>
#include <string>

#include "model/proof.h"

namespace simsmt::print {

// A file that means the same, with constructions, definitions, loops and procedures expanded.
std::string print_object(const model::Object& object);

class ExprPrinter {
 public:
  // With `own_locals`, Self's locals are written without a key, as in code.
  ExprPrinter(const model::Object& own, bool own_locals);
  explicit ExprPrinter(const model::Proof& proof);

  std::string print(const model::ExprRef& expr, int context = 0);
  std::string print(const model::TypeRef& type);
  // What is written to: `s[k]`, never `k in s`.
  std::string place(const model::ExprRef& expr) { return expr->op == model::Op::Index ? indexed(*expr) : print(expr); }
  // Names the binder from here on, so that it hides nothing.
  std::string introduce(const model::BinderRef& binder);
  void rename(const model::BinderRef& binder, const std::string& name) { bound_[binder.get()] = name; }
  const std::vector<std::pair<std::string, model::TypeRef>>& enumerations() const { return enumerations_; }
  const std::map<std::string, model::ExprRef>& open_constants() const { return open_constants_; }
  // What has been printed so far that a variable of the same name would capture.
  const std::set<std::string>& words() const { return words_; }

 private:
  const model::Object& object_of(model::Owner owner) const;
  std::string variable(const model::Expr& expr) const;
  std::string word(const std::string& text);
  std::string list(const std::vector<model::ExprRef>& exprs, const char* separator, int context);
  std::string start(const model::TypeRef& type);
  std::string binder_form(const model::ExprRef& expr);
  std::string indexed(const model::Expr& expr);
  std::pair<std::string, int> shorthand(const model::Expr& expr);
  std::pair<std::string, int> form(const model::ExprRef& expr);

  const model::Object* own_ = nullptr;
  const model::Proof* proof_ = nullptr;
  bool own_locals_ = false;
  std::map<const model::Binder*, std::string> bound_;
  std::map<std::string, int> last_suffixes_;
  std::map<const model::Binder*, model::ExprRef> arguments_;
  std::set<std::string> taken_;
  std::set<std::string> words_;
  std::vector<std::pair<std::string, model::TypeRef>> enumerations_;
  std::map<std::string, model::ExprRef> open_constants_;
  std::size_t printed_ = 0;
};

}  // namespace simsmt::print
