#include "solver/query.h"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "logic/smtlib.h"

namespace simsmt::solver {

bool share_facts(const Query& a, const Query& b) {
  return a.common == b.common && std::equal(a.facts.begin(), a.facts.begin() + a.common, b.facts.begin(),
                                            [](const Fact& x, const Fact& y) { return x.formula == y.formula; });
}

std::string to_string(Status status) {
  return status == Status::Proved ? "proved" : status == Status::Failed ? "failed" : "unknown";
}

std::string serialised(const Answer& answer) {
  std::string reason = answer.reason;
  std::replace(reason.begin(), reason.end(), '\n', ' ');
  std::ostringstream line;
  line << to_string(answer.status) << ' ' << static_cast<int>(answer.method) << ' ' << answer.seconds << ' '
       << std::quoted(reason) << ' ' << std::quoted(answer.model ? answer.model->serialised() : "") << " end";
  return line.str();
}

std::optional<Answer> parse_answer(const std::string& line) {
  std::istringstream in(line);
  Answer answer;
  std::string status;
  std::string model;
  std::string end;
  int method = 0;
  in >> status >> method >> answer.seconds >> std::quoted(answer.reason) >> std::quoted(model) >> end;
  if (!in || end != "end") return std::nullopt;
  answer.status = status == "proved" ? Status::Proved : status == "failed" ? Status::Failed : Status::Unknown;
  answer.method = method == static_cast<int>(Method::Simplifier) ? Method::Simplifier : Method::Solver;
  if (!model.empty()) answer.model = logic::Model::parse(model);
  return answer;
}

std::string to_smtlib(logic::Terms& terms, const std::string& title, const Query& query, const Goal& goal) {
  std::vector<logic::NamedFormula> assertions;
  for (std::size_t i = 0; i < goal.facts; ++i) assertions.push_back({query.facts[i].name, query.facts[i].formula});
  assertions.push_back({"the goal, negated: unsat means that it is proved", terms.negate(goal.formula)});
  return logic::to_smtlib(title, assertions);
}

}  // namespace simsmt::solver
