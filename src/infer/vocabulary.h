// The terms and literals from which conjuncts are made.
#pragma once

#include <deque>

#include "infer/clause.h"
#include "infer/program.h"
#include "infer/subject.h"

namespace simsmt::infer {

class Vocabulary {
 public:
  Vocabulary(const Subject& subject, const std::vector<TypedDefinition>& offsets, symbolic::Encoding& encoding,
             Kinds& kinds);

  const std::vector<Context>& contexts() const { return contexts_; }  // the smallest first
  // Both give the cheapest first.
  std::vector<const Word*> words(const Context& context);
  std::vector<Literal> literals(const Context& context);
  FunctionSet functions_about(logic::TermList formulas) const;
  int left_labels() const { return static_cast<int>(left_pc_->body->type->members.size()); }
  bool is_left_label(const Word* word) const { return word->function == left_pc_; }

  static std::vector<Variable> variables(const Context& context);
  Term term(const Literal& literal, const symbolic::State* state = nullptr);  // null for the state before a step
  Term is_alive(const Literal& literal);                                      // it reads no local that is dead
  Term term(const Clause& clause, const symbolic::State* state = nullptr);

 private:
  Function& add(Function function, const std::vector<Kind>& kinds = {});
  void add_variables(symbolic::Side side, const model::Proof& proof);
  Term where_its_locals_are_alive(const Function& computed) const;
  void add_index_tests(const Subject& subject);
  void add_parts(Function whole);
  void add_operations(const std::map<std::string, model::ExprRef>& moduli);
  void add_contexts();
  void add_stores(const Word* stored, int cost, std::vector<Literal>& atoms);
  void add_existentials(const Context& context, std::vector<Literal>& atoms);
  Term applied(Term term, const Function& function, const std::vector<const Word*>& args);
  const Word* word(const Function& function, std::vector<const Word*> args);
  void apply(const Function& function, const std::vector<const Word*>& known, int cost, std::vector<const Word*>& args,
             std::vector<const Word*>& made);
  Term is_alive(const Word* word);
  Term term(const Word& word, const symbolic::State* state);

  symbolic::Encoding& encoding_;
  Kinds& kinds_;
  std::deque<Function> functions_;
  std::deque<Word> words_;
  absl::flat_hash_map<const Word*, Term> alive_;
  std::vector<Context> contexts_;
  const Function* left_pc_ = nullptr;
  std::map<Kind, const Word*> witnesses_;
};

}  // namespace simsmt::infer
