// What objects and specifications have in common: state, signatures, results and invariants.
#pragma once

#include "model/reading/declarations.h"

namespace simsmt::model {

class ObjectReader {
 public:
  // `given` are types that the text may use without declaring them.
  ObjectReader(const Yaml& document, std::string name, const Names& given, Constants* outside);

  // The types, definitions and variables, and each method's signature. The bodies are left in `bodies`.
  void read_state(bool is_object);
  void declare_parameter(const ast::Name& name);
  void declare_counter(const ast::Name& name);  // of a `for`: an int, unless `local` has it
  void add_label(const ast::Name& name, int method);
  void seal_labels();
  // Gives the method its result type. A `none` among other results takes their type, made optional if need be.
  static void settle_results(Method& method, const std::vector<std::pair<ExprRef*, Span>>& results);
  // Reads the invariants, and throws the errors found so far, if there are any.
  std::shared_ptr<Object> finish();

  Scope scope(Mode mode, const ExprRef& process = nullptr);
  Object& object() { return *object_; }
  ErrorList& errors() { return errors_; }
  const std::vector<ast::Block>& bodies() const { return bodies_; }

 private:
  void declare_variables(const YamlEntry& entry, bool local);
  void declare_local(const ast::Name& name, Kind kind);
  void declare_method(const YamlEntry& entry);

  const Yaml& document_;
  Constants* outside_;
  std::shared_ptr<Object> object_ = std::make_shared<Object>();
  std::shared_ptr<Names> names_;
  Usage usage_;
  ErrorList errors_;
  std::vector<ast::Block> bodies_;
};

// An object with only `pc` and `now`, and the label `idle`.
Object empty_object(std::string name);
// Gives `pc` its type, from the labels.
void type_labels(Object& object);
// The name for what a method returns: `stem` if that fits all the methods, else with the method's name in front.
std::string result_name(const Object& object, const Method& method, const std::string& stem);

std::shared_ptr<Object> read_object(const Yaml& document, const Names& given, Constants* outside = nullptr);
SpecRef read_specification(const Yaml& document, Constants* outside);

}  // namespace simsmt::model
