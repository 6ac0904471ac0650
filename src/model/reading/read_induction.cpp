#include "model/reading/read_induction.h"

#include <fmt/format.h>

#include "model/constructions/builder.h"
#include "model/reading/conjuncts.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

using syntax::fail;

class GhostCodeChecker : public StatementChecker {
 public:
  GhostCodeChecker(std::size_t first_ghost, ErrorList& errors) : StatementChecker(errors), first_ghost_(first_ghost) {}

 private:
  void statement(const ast::Stmt& stmt, Scope& scope, Block& out) override {
    if (!common_statement(stmt, scope, out))
      fail(stmt.where, "a step of an induction has only `:=` on ghosts, `let`, `if`, `assert` and `skip`");
  }

  void require_assignable(const ExprRef& place) const override {
    const Expr& root = root_of(place);
    if (root.op != Op::Shared || static_cast<std::size_t>(root.number) < first_ghost_)
      fail(place->where, "a step of an induction can assign only its ghosts");
  }

  std::size_t first_ghost_;
};

class InductionReader {
 public:
  InductionReader(const Yaml& section, const Object& atomic, const Scope& statement)
      : section_(section), builder_(atomic), object_(builder_.object()), names_(*statement.names), scope_(statement) {
    scope_.names = &names_;
    scope_.own = {&object_};
    scope_.usage = &usage_;
  }

  Legality::Induction read() {
    section_.as_map("`induction`");
    section_.allow_only({"ghost", "define", "steps", "choices", "invariants"}, errors_);
    declare_the_sequence();
    const std::size_t first_ghost = object_.variables.size();
    for_each_entry(section_, "ghost", errors_, [&](const YamlEntry& entry) { declare_ghosts(entry); });
    Names own;
    read_definitions(section_, own, scope_, errors_);
    for (const auto& [name, definition] : own.definitions) names_.definitions[name] = definition;
    errors_.raise_if_any();

    // An invariant must not see the operation, which is another one in each step.
    Scope in_step = scope_.with(operation_).in_mode(Mode::Formula, self());
    in_step.ambient = in_step.bound;
    induction_.choices.resize(object_.methods.size());
    for_each_entry(section_, "choices", errors_, [&](const YamlEntry& entry) { read_choices(entry, in_step); });
    for_each_entry(section_, "steps", errors_, [&](const YamlEntry& entry) {
      Block& code = object_.labels[object_.methods[method_of(entry)].first_label].code;
      const ast::Block text = syntax::parse_block(entry.value.as_code("code"));
      const Block ghostly = on_variables(GhostCodeChecker(first_ghost, errors_).block(text, in_step));
      code.insert(code.begin(), ghostly.begin(), ghostly.end());
    });
    object_.invariants.clear();
    read_conjuncts(section_, "invariants", scope_.own, scope_, object_.invariants, errors_);
    for (auto& invariant : object_.invariants) invariant.formula = on_variables(invariant.formula);
    errors_.raise_if_any();
    check_unused_definitions(own, {in_step}, errors_);
    errors_.raise_if_any();
    induction_.object = std::make_shared<const Object>(object_);
    return induction_;
  }

 private:
  // No text can spell a name with a blank.
  void declare_the_sequence() {
    for (auto& variable : object_.variables) {
      if (variable.local && variable.role == Role::Plain) variable.name = "local " + variable.name;
    }
    names_.definitions.insert(object_.names->definitions.begin(), object_.names->definitions.end());
    const TypeRef number = basic_type(Kind::Int);
    const BinderRef done = make_binder(free_name("done", scope_), set_type(number));
    operation_ = make_binder(free_name("op", scope_), number);
    scope_ = scope_.with(done);
    scope_.ambient = scope_.bound;
    for (const BoundName* each = scope_.bound.get(); each != nullptr; each = each->outer.get())
      induction_.variables[each->binder] = builder_.add_variable(each->name, each->binder->type, false);
    induction_.done = induction_.variables[done];
    induction_.operation = induction_.variables[operation_] = builder_.add_variable("the operation", number, false);
  }

  void declare_ghosts(const YamlEntry& entry) {
    const auto declaration = syntax::parse_declaration(entry.value.as_code("a type"));
    if (declaration.start) fail(declaration.start->where, "a ghost of an induction starts as its type does");
    const TypeRef type = resolve_type(declaration.type, scope_);
    for (const auto& name : syntax::parse_names(entry.where)) {
      require_unused(name, scope_.with(operation_));
      builder_.add_variable(name.text, type, false);
    }
  }

  int method_of(const YamlEntry& entry) const {
    if (const auto method = object_.find_method(entry.key)) return *method;
    std::vector<std::string> names;
    names.reserve(object_.methods.size());
    for (const auto& method : object_.methods) names.push_back(method.name);
    fail(entry.where, fmt::format("there is no method `{}`", entry.key), syntax::did_you_mean(entry.key, names));
  }

  void read_choices(const YamlEntry& entry, const Scope& scope) {
    const int method = method_of(entry);
    const Label& label = object_.labels[object_.methods[method].first_label];
    for (const auto& choice : entry.value.as_map("the names that the method chooses")) {
      const ast::Expr text = syntax::parse_expression(choice.value.as_code("an expression"));
      Witness witness = witness_for(label, {choice.key, choice.where}, text, scope);
      witness.value = on_variables(witness.value);
      induction_.choices[method].push_back(std::move(witness));
    }
  }

  // A counterexample shows variables, so the names of the sequence become some.
  template <class Text>
  Text on_variables(const Text& text) const {
    return rewrite(text, [&](const ExprRef& node) {
      if (node->op != Op::Bound || !induction_.variables.contains(node->binder)) return node;
      Expr variable = *object_.read(induction_.variables.at(node->binder));
      variable.where = node->where;
      return std::make_shared<const Expr>(std::move(variable));
    });
  }

  const Yaml& section_;
  Builder builder_;
  Object& object_;
  Names names_;
  Usage usage_;
  Scope scope_;
  ErrorList errors_;
  BinderRef operation_;
  Legality::Induction induction_;
};

}  // namespace

Legality::Induction read_induction(const Yaml& section, const Object& atomic, const Scope& statement) {
  return InductionReader(section, atomic, statement).read();
}

}  // namespace simsmt::model
