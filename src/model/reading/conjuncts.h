// The named formulas of `invariants`, `relation` and `control`.
#pragma once

#include "model/reading/document.h"
#include "model/typing/scope.h"

namespace simsmt::model {

// Named formulas in groups. The labels of an `at` key are those of `subject`.
void read_conjuncts(const Yaml& document, const std::string& section, const View& subject, const Scope& scope,
                    std::vector<Conjunct>& conjuncts, ErrorList& errors);
// forall self. pc[self] in labels => body(scope), where locals need no key.
ExprRef at_labels(const std::vector<int>& labels, const View& subject, const Scope& scope, const Span& where,
                  const std::function<ExprRef(const Scope&)>& body);
// Whether `at_labels` made the conjunct, for this label among others.
bool is_stated_at(const Conjunct& conjunct, int label);
std::vector<int> labels_in(const Object& object, const std::vector<ast::LabelRange>& ranges);
// For a place that takes labels of the left object.
void refuse_right_labels(const Proof& proof, const std::vector<ast::LabelRange>& ranges);
ExprRef is_at(const View& subject, const ExprRef& process, const std::vector<int>& labels);
void add_conjunct(std::vector<Conjunct>& conjuncts, Conjunct conjunct);

}  // namespace simsmt::model
