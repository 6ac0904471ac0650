// Remembers that a claim was proved whole, by the text of all its files. An unchanged proof then answers without
// its formulas being built again, which for a large one takes longer than all the rest.
#pragma once

#include "solver/decide.h"
#include "verdict/checkable.h"
#include "verdict/outcome.h"

namespace simsmt::verdict {

class Remembered {
 public:
  Remembered(const std::string& operand, const Checkable& subject, const model::Loader& loader,
             const solver::Settings& settings);

  // The labels, the verdict and what it rests on.
  std::optional<Outcome> recall() const;
  void keep_if_proved(const Outcome& result) const;

 private:
  solver::Cache cache_;
  std::string key_;
  std::vector<syntax::SourceRef> sources_;  // the files, and the text that constructions have written
};

}  // namespace simsmt::verdict
