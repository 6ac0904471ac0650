// How the language's values are written as terms.
//
// Processes, values and addresses are uninterpreted sorts. A time is a natural number, and top is -1. A map is a
// Lambda over uninterpreted functions, and a tuple is a Tuple; both are gone by the time a formula is made.
#pragma once

#include <array>
#include <set>

#include "logic/term.h"
#include "model/proof.h"

namespace simsmt::symbolic {

using logic::Term;
using model::ExprRef;
using model::Span;
using model::TypeRef;

enum Side { kLeft, kRight, kGhosts };

// The value of each variable. That of a local is a map from the processes.
using State = std::array<std::vector<Term>, 3>;

struct Party {
  std::string alias;  // empty for the ghosts, and for an object that is checked alone
  const model::Object* object = nullptr;
  const std::vector<model::Variable>* variables = nullptr;

  std::string qualified(const std::string& name) const { return alias.empty() ? name : alias + "." + name; }
};

class Encoding {
 public:
  // `for_reading` keeps times and their order abstract. Such terms are only printed.
  explicit Encoding(const model::ObjectRef& object, bool for_reading = false);
  explicit Encoding(const model::ProofRef& proof);

  logic::Terms terms;
  std::array<Party, 3> parties;
  std::map<const logic::Symbol*, Term> counted_sets;  // see counting.h
  std::map<std::string, Term> open_constants;         // those that have been used
  std::vector<Term> open_conditions;
  const model::Proof* proof() const { return proof_.get(); }

  logic::Sort sort(const TypeRef& scalar);
  TypeRef stored_type(const model::Variable& variable) const;
  Term self();
  Term start(const TypeRef& type);
  // Any value of the type, made of symbols whose names start with `name`.
  Term arbitrary(const std::string& name, const TypeRef& type) { return arbitrary(name, type, {}); }
  // The same for a variable of a state. Throws if the name was given before, since the two would be one.
  Term arbitrary_variable(const std::string& name, const model::Variable& variable);
  const State& arbitrary_state();  // always the same one
  // During `work` another object is the left one, with an arbitrary state of its own.
  void with_left(const Party& party, const std::function<void()>& work);
  // A name that no symbol of this verification condition has yet.
  std::string fresh_name(const std::string& stem) { return stem + "@" + std::to_string(++fresh_[stem]); }
  void restart_names() { fresh_.clear(); }

  Term equal(const TypeRef& type, Term a, Term b);
  Term less(const TypeRef& type, Term a, Term b);
  Term less_equal(const TypeRef& type, Term a, Term b);
  Term first_time() { return terms.integer(0); }
  Term next_time(Term time);
  Term forall(const TypeRef& type, const std::string& name, const std::function<Term(Term)>& body);
  Term lambda(const TypeRef& type, const std::string& name, const std::function<Term(Term)>& body);
  Term update(Term map, const TypeRef& key_type, Term key, Term entry);

  Term holder(const model::Expr& role);  // any process, and the same for both sides
  bool is_numbered() const { return numbered_; }
  Term process_count();
  Term process_index(Term process);
  Term process_at(Term index);
  // That the three above number the processes. True if none of them has been used.
  Term numbering_facts();
  // Of the values in an argument. An optional may itself be `none`.
  Term has_no_none(const TypeRef& type, Term argument);
  // What every state satisfies by the rules of the language: stored times are past, stored addresses are allocated,
  // the fields of a record that is not allocated are untouched, a parameter is as the client passed it, and the
  // roles are kept.
  std::vector<Term> free_facts(const State& state, Side side);
  Term keeps_roles(const State& state, Side side);

 private:
  Term arbitrary(const std::string& name, const TypeRef& type, const std::vector<Term>& keys);
  std::pair<Term, Term> variable_and_body(const TypeRef& type, const std::string& name,
                                          const std::function<Term(Term)>& body);
  Term everywhere(const TypeRef& type, Term value, const std::function<Term(const TypeRef&, Term)>& property);
  Term named(logic::Symbol symbol, logic::TermList args = {}) {
    return terms.apply(terms.symbol(std::move(symbol)), args);
  }
  Term kept_arguments(const model::Object& object, const std::vector<Term>& values, int method);
  Term inverse_index(Term index);
  Term is_index(Term number);

  model::ObjectRef object_;
  model::ProofRef proof_;
  bool for_reading_ = false;
  bool numbered_ = false;
  std::size_t depth_ = 0;  // of the binders that are being built
  logic::Sort pid_ = terms.sort({logic::SortInfo::Kind::Open, "pid", {}, logic::SortInfo::Use::Processes});
  std::map<TypeRef, logic::Sort> sorts_;
  std::map<std::string, int> fresh_;
  std::set<std::string> variable_names_;
  std::optional<State> arbitrary_state_;
};

}  // namespace simsmt::symbolic
