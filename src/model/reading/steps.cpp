#include "model/reading/steps.h"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/lexer.h"
#include "syntax/limits.h"

namespace simsmt::model {
namespace {

using ast::Stmt;
using ast::Verb;
using syntax::fail;

// A place in the text: a statement of a block, inside the statement at `outer`, which is an `if`, a loop or a call.
struct Position {
  const ast::Block* block = nullptr;
  std::size_t at = 0;
  const Position* outer = nullptr;
  std::string prefix;  // of the labels here

  const Stmt& stmt() const { return (*block)[at]; }
  Position inside(const ast::Block& inner) const { return {&inner, 0, this, prefix}; }
  Position next() const { return {block, at + 1, outer, prefix}; }
};

class Cutter {
 public:
  Cutter(const std::map<std::string, Script>& procedures, const Names& names, std::set<std::string>& called)
      : procedures_(procedures), names_(names), called_(called) {}

  std::vector<StepText> cut(const ast::Block& body, const Span& where) {
    require_first_label(body, where);
    collect({&body});
    steps_.insert(steps_.end(), made_returns_.begin(), made_returns_.end());
    return std::move(steps_);
  }

 private:
  static void require_first_label(const ast::Block& body, const Span& where) {
    if (!body.empty() && body[0].verb == Verb::Label) return;
    fail(body.empty() ? where : body[0].where, "this code must start with a label",
         "write `L1: ...`; each label is one atomic step");
  }

  static Stmt go_to(const std::string& label, const Span& where) {
    return {.verb = Verb::Goto, .name = {label, where}, .where = where};
  }

  const Script* callee(const Stmt& stmt) const {
    if ((stmt.verb != Verb::Call && stmt.verb != Verb::Assign) || stmt.exprs.back().form != ast::Form::Call)
      return nullptr;
    const auto found = procedures_.find(stmt.exprs.back().path());
    return found == procedures_.end() ? nullptr : &found->second;
  }

  // The nearest label in front of a statement, in its block or one around it.
  static std::string label_before(const Position& position) {
    for (std::size_t i = position.at; i-- > 0;) {
      if ((*position.block)[i].verb == Verb::Label) return position.prefix + (*position.block)[i].name.text;
    }
    return label_before(*position.outer);
  }

  void collect(Position position) {
    for (; position.at < position.block->size(); ++position.at) {
      const Stmt& stmt = position.stmt();
      if (stmt.verb == Verb::Label || callee(stmt) != nullptr) require_outside_for(position);
      if (stmt.verb == Verb::Label) add_step(position);
      collect(position.inside(stmt.body));
      collect(position.inside(stmt.otherwise));
      const Script* procedure = callee(stmt);
      if (procedure == nullptr) continue;
      int depth = 0;
      for (const Position* outer = position.outer; outer != nullptr; outer = outer->outer) {
        if (callee(outer->stmt()) == procedure) fail(stmt.where, "a procedure cannot call itself");
        if (++depth > syntax::kMaxNesting) syntax::fail_too_deep(stmt.where);
      }
      called_.insert(procedure->signature.name.text);
      require_first_label(procedure->body, procedure->signature.name.where);
      if (!calling_.insert(label_before(position)).second)
        fail(stmt.where, "each call of a procedure needs a label of its own");
      collect({&procedure->body, 0, &position, label_before(position) + "."});
    }
  }

  static void require_outside_for(const Position& position) {
    for (const Position* outer = position.outer; outer != nullptr; outer = outer->outer) {
      if (outer->stmt().verb != Verb::For) continue;
      fail(outer->stmt().where, "a `for` that holds a label or a call needs a label in front",
           "without one, all its rounds are part of one step");
    }
  }

  // The label `L.done`, for a `return` in the code of L.
  ast::Name label_for_return(const Position& position) {
    const auto [entry, is_new] = made_for_.emplace(&position.stmt(), made_returns_.size());
    if (is_new) {
      const std::string stem = label_before(position) + ".done";
      const int number = ++returns_of_[stem];
      made_returns_.push_back({.label = {number == 1 ? stem : stem + std::to_string(number), position.stmt().where},
                               .returns = position.stmt(),
                               .is_made = true});
    }
    return made_returns_[entry->second].label;
  }

  void add_step(const Position& label) {
    const Stmt& stmt = label.stmt();
    if (steps_.size() >= syntax::kMaxLabels)
      fail(stmt.where, fmt::format("there are more labels than the limit of {}", syntax::kMaxLabels));
    StepText step{{label.prefix + stmt.name.text, stmt.name.where}};
    const Position first = label.next();
    const std::size_t size = label.block->size();
    if (label.prefix.empty() && first.at < size && first.stmt().verb == Verb::Return) {
      if (first.at + 1 < size && first.next().stmt().verb != Verb::Label) {
        fail(first.next().stmt().where, "a `return` must be the whole code of its label");
      }
      step.returns = first.stmt();
    } else {
      step.code = run_on(first, true);
    }
    steps_.push_back(std::move(step));
  }

  // From a position to the next label, past the ends of blocks.
  ast::Block run_on(const Position& position, bool labelled = false) {
    ast::Block code = to_end_of_block(position, labelled);
    if (!code.empty() && code.back().verb == Verb::Goto) return code;
    if (position.outer == nullptr) return code;
    if (position.outer->stmt().verb == Verb::While) {
      code.push_back(go_to(label_before(*position.outer), position.outer->stmt().where));
    } else if (position.outer->stmt().verb == Verb::If || position.outer->stmt().verb == Verb::Call) {
      code.push_back(resume_after(*position.outer));
    }
    return code;
  }

  Stmt resume_after(const Position& position) {
    if (++resuming_ > syntax::kMaxNesting) syntax::fail_too_deep(position.stmt().where);
    Stmt resume{.verb = Verb::Resume,
                .bindings = bound_before(position),
                .body = run_on(position.next()),
                .where = position.stmt().where};
    --resuming_;
    return resume;
  }

  // The names that the step has bound when it reaches a position. A later step that goes on there must not use them.
  static std::vector<ast::Binding> bound_before(const Position& position) {
    std::vector<ast::Binding> bindings;
    for (const Position* level = &position; level != nullptr && level->prefix == position.prefix;
         level = level->outer) {
      for (std::size_t i = level->at; i-- > 0;) {
        const Stmt& earlier = (*level->block)[i];
        if (earlier.verb == Verb::Label) return bindings;
        bindings.insert(bindings.end(), earlier.bindings.begin(), earlier.bindings.end());
      }
    }
    return bindings;
  }

  ast::Block to_end_of_block(Position position, bool labelled = false) {
    ast::Block code;
    for (; position.at < position.block->size(); ++position.at, labelled = false) {
      const Stmt& stmt = position.stmt();
      if (++made_ > syntax::kMaxStatements) {
        fail(stmt.where,
             fmt::format("expanded, the method has more statements than the limit of {}", syntax::kMaxStatements));
      }
      if (stmt.verb == Verb::Label) {
        code.push_back(go_to(position.prefix + stmt.name.text, stmt.name.where));
        break;
      }
      if (stmt.verb == Verb::While && !labelled)
        fail(stmt.where, "a `while` needs a label in front", "each test of its condition starts a step");
      translate(position, code);
      if (callee(stmt) != nullptr || (stmt.verb == Verb::While && stmt.exprs[0].is_name("true"))) break;
    }
    return code;
  }

  void translate(const Position& position, ast::Block& code) {
    const Stmt& stmt = position.stmt();
    if (const Script* procedure = callee(stmt)) return call(position, *procedure, code);
    switch (stmt.verb) {
      case Verb::Goto: code.push_back(go_to(position.prefix + stmt.name.text, stmt.name.where)); return;
      case Verb::If:
      case Verb::For:
        code.push_back({.verb = stmt.verb,
                        .name = stmt.name,
                        .exprs = stmt.exprs,
                        .body = to_end_of_block(position.inside(stmt.body)),
                        .otherwise = to_end_of_block(position.inside(stmt.otherwise)),
                        .where = stmt.where});
        return;
      case Verb::While: {
        if (stmt.exprs.size() > 1 || !stmt.extras.empty()) {
          fail(stmt.where, "only a loop in an answer has `invariant` and `decreases`",
               "an object has the keys `invariants` and `decreases`");
        }
        ast::Block body = run_on(position.inside(stmt.body));
        if (stmt.exprs[0].is_name("true")) {
          code.insert(code.end(), body.begin(), body.end());
        } else {
          code.push_back({.verb = Verb::If, .exprs = stmt.exprs, .body = std::move(body), .where = stmt.where});
        }
        return;
      }
      case Verb::Break:
      case Verb::Continue: return leave_loop(position, code);
      case Verb::Return:
        if (!position.prefix.empty()) return leave_procedure(position, code);
        code.push_back(
            {.verb = Verb::Return, .name = label_for_return(position), .exprs = stmt.exprs, .where = stmt.where});
        return;
      default: code.push_back(stmt);
    }
  }

  void call(const Position& position, const Script& procedure, ast::Block& code) {
    const ast::Expr& call = position.stmt().exprs.back();
    const auto& parameters = procedure.signature.parameters;
    require_argument_count(procedure.signature, call.args.size(), call.where);
    ast::Expr targets{.form = ast::Form::Tuple, .where = call.where};
    for (const auto& name : parameters)
      targets.args.push_back({.form = ast::Form::Name, .names = {name}, .where = name.where});
    const ast::Expr values{.form = ast::Form::Tuple, .args = call.args, .where = call.where};
    if (!parameters.empty()) code.push_back({.verb = Verb::Yield, .exprs = {targets, values}, .where = call.where});
    require_first_label(procedure.body, procedure.signature.name.where);
    code.push_back(go_to(label_before(position) + "." + procedure.body[0].name.text, call.where));
  }

  void leave_loop(const Position& position, ast::Block& code) {
    const Position* loop = position.outer;
    while (loop != nullptr && loop->stmt().verb == Verb::If) loop = loop->outer;
    const Stmt& stmt = position.stmt();
    if (loop != nullptr && loop->stmt().verb == Verb::For)
      fail(stmt.where, "a `for` can be left only if it has a label in front", "within one step, use `if`");
    if (loop == nullptr || loop->stmt().verb != Verb::While) fail(stmt.where, "this is not inside a loop");
    code.push_back(stmt.verb == Verb::Break ? resume_after(*loop) : go_to(label_before(*loop), stmt.where));
    require_jump(code, stmt.where);
  }

  void leave_procedure(const Position& position, ast::Block& code) {
    const Position* site = position.outer;
    while (callee(site->stmt()) == nullptr) site = site->outer;
    const Stmt& stmt = position.stmt();
    if (site->stmt().verb == Verb::Assign) {
      if (stmt.exprs.empty())
        fail(stmt.where, fmt::format("the call at {} needs a result", site->stmt().where.file_and_line()));
      code.push_back({.verb = Verb::Yield,
                      .exprs = {site->stmt().exprs[0], stmt.exprs[0]},
                      .bindings = bound_before(*site),
                      .where = stmt.where});
    } else if (!stmt.exprs.empty() && (!stmt.exprs[0].is_name("null") || names_.declares("null"))) {
      // The caller ignores the result, but it can still write or fail.
      code.push_back(
          {.verb = Verb::Let, .exprs = stmt.exprs, .bindings = {{{"ignored", stmt.where}}}, .where = stmt.where});
    }
    code.push_back(resume_after(*site));
    require_jump(code, stmt.where);
  }

  // Code that is spliced into the middle of a block must not fall back into it.
  static void require_jump(const ast::Block& code, const Span& where) {
    if (!jumps(code))
      fail(where, "after this, the code runs off the end of the method", "end it with a label that returns");
  }

  static bool jumps(const ast::Block& code) {
    return std::any_of(code.begin(), code.end(), [](const Stmt& stmt) {
      return stmt.verb == Verb::Goto || stmt.verb == Verb::Return || (stmt.verb == Verb::Resume && jumps(stmt.body)) ||
             (stmt.verb == Verb::If && jumps(stmt.body) && jumps(stmt.otherwise));
    });
  }

  const std::map<std::string, Script>& procedures_;
  const Names& names_;
  std::set<std::string>& called_;
  std::set<std::string> calling_;
  std::vector<StepText> steps_;
  std::vector<StepText> made_returns_;
  std::map<const Stmt*, std::size_t> made_for_;
  std::map<std::string, int> returns_of_;
  std::size_t made_ = 0;
  int resuming_ = 0;
};

}  // namespace

std::vector<StepText> cut_into_steps(const ast::Block& body, const Span& where,
                                     const std::map<std::string, Script>& procedures, const Names& names,
                                     std::set<std::string>& called) {
  return Cutter(procedures, names, called).cut(body, where);
}

}  // namespace simsmt::model
