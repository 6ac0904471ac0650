#include "model/constants.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/typing/elaborator.h"
#include "model/typing/folding.h"
#include "syntax/limits.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

ExprRef open_constant(const std::string& name, const ExprRef& condition, std::int64_t value_in_runs) {
  const TypeRef integer = basic_type(Kind::Int);
  return std::make_shared<const Expr>(Expr{.op = Op::Open,
                                           .type = integer,
                                           .number = value_in_runs,
                                           .binder = std::make_shared<const Binder>(Binder{name, integer, condition})});
}

// The same number or truth, fit to be used in another file. Null for anything else.
ExprRef portable(const ExprRef& expr) {
  if (const auto value = fixed_value(expr)) return constant(basic_type(expr->type->kind), *value);
  bool is_arithmetic = is_constant(expr);
  visit(expr, [&](const Expr& node) {
    is_arithmetic = is_arithmetic && (node.type->kind == Kind::Int || node.type->kind == Kind::Bool) &&
                    node.op != Op::Forall && node.op != Op::Exists;
  });
  return is_arithmetic ? expr : nullptr;
}

void add_once(std::vector<std::string>& phrases, const std::string& phrase) {
  if (std::count(phrases.begin(), phrases.end(), phrase) == 0) phrases.push_back(phrase);
}

// Where the `(` is that the last `)` closes, if `name =` follows it.
std::optional<std::size_t> settings_in(const std::string& term) {
  if (!term.ends_with(')')) return std::nullopt;
  int depth = 0;
  for (std::size_t at = term.size(); at-- > 1;) {
    depth += term[at] == ')' ? 1 : term[at] == '(' ? -1 : 0;
    if (depth > 0) continue;
    const std::size_t sign = term.find('=', at);
    const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == ' '; };
    const std::string name = sign == std::string::npos ? "(" : term.substr(at + 1, sign - at - 1);
    return std::all_of(name.begin(), name.end(), is_in_name) ? std::optional(at) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

struct Constants::Declared {
  ast::Name name;
  std::optional<ast::Expr> usual;
  ast::Expr condition;
};

Constants::Constants(const std::vector<std::string>& assignments) {
  for (const auto& text : assignments) add_settings(text, {}, {}, 0);
}

void Constants::add_settings(const std::string& text, const Span& named_at, const Names& visible, std::size_t outer) {
  try {
    const syntax::SourceRef source = syntax::decode_source("the setting", text);
    syntax::Tokens tokens({source, 0, source->text().size()});
    do {
      const std::string name = syntax::read_name(tokens).text;
      tokens.expect("=");
      const ast::Expr written = syntax::read_expression(tokens);
      Usage usage;
      const ExprRef value = portable(elaborate(written, nullptr, {.usage = &usage, .names = &visible}));
      if (!value) syntax::fail({}, "a constant can be set only to an int or a bool");
      for (std::size_t i = outer; i < settings_.size(); ++i) {
        if (settings_[i].name == name) syntax::fail({}, fmt::format("`{}` is set twice", name));
      }
      settings_.push_back({name, value, written.where.text(), named_at});
    } while (tokens.accept(","));
    tokens.expect_end();
  } catch (const syntax::InputError& error) {
    syntax::fail(named_at, fmt::format("in `{}`: {}", text, error.diagnostics()[0].message),
                 "a constant is set as in `N=4` or `FIXED=true`");
  }
}

bool Constants::apply(const std::string& term, const Span& named_at, const Names* naming,
                      const std::function<void(const std::string&)>& load) {
  const auto at = settings_in(term);
  if (!at) return false;
  if (settings_.size() > syntax::kMaxNesting) syntax::fail(named_at, "too many constants are set");
  Names firsts;
  for (const auto& [name, first] : first_) firsts.definitions[name] = {.signature = {{name}}, .value = first.value};
  const std::size_t outer = settings_.size();
  syntax::ErrorList errors;
  errors.attempt([&] {
    add_settings(term.substr(*at + 1, term.size() - *at - 2), named_at, naming != nullptr ? *naming : firsts, outer);
    load(term.substr(0, term.find_last_not_of(' ', *at - 1) + 1));
    require_used(outer);
  });
  settings_.resize(outer);
  errors.raise_if_any();
  return true;
}

void Constants::require_used(std::size_t from) const {
  std::vector<std::string> known;
  known.reserve(first_.size());
  for (const auto& entry : first_) known.push_back(entry.first);
  for (std::size_t i = from; i < settings_.size(); ++i) {
    const Setting& setting = settings_[i];
    if (setting.used) continue;
    syntax::fail(setting.where, fmt::format("there is no constant `{}` to set here", setting.name),
                 syntax::did_you_mean(setting.name, known));
  }
}

bool Constants::is_open(const Span& declaration) {
  const syntax::Tokens tokens(declaration);
  return tokens.at("int") && (tokens.at("where", 1) || tokens.at("=", 1));
}

void Constants::settle(const syntax::Yaml& document, Names& names, const Scope& scope, syntax::ErrorList& errors) {
  const syntax::Yaml* section = document.find("constants");
  if (section == nullptr) return;
  std::vector<Declared> open;
  std::map<std::string, std::string> texts;
  for (const auto& entry : section->entries) {
    const auto found = names.definitions.find(entry.key);
    if (found == names.definitions.end() || found->second.signature.name.where.begin != entry.where.begin) continue;
    texts[entry.key] = entry.value.where.text();
    const auto is_its = [&](const Setting& each) { return each.name == entry.key; };
    if (const auto setting = std::find_if(settings_.rbegin(), settings_.rend(), is_its); setting != settings_.rend()) {
      setting->used = true;
      found->second.value = setting->value;
      texts[entry.key] = setting->text;
      describe(entry.key, setting->value, fmt::format("with {} = {}", entry.key, setting->text));
    }
    if (!is_open(entry.value.where)) continue;
    errors.attempt([&] {
      syntax::Tokens tokens(entry.value.where);
      tokens.take();
      Declared declared{found->second.signature.name};
      if (tokens.accept("=")) declared.usual = syntax::read_expression(tokens);
      if (!tokens.accept("where")) {
        syntax::fail(entry.value.where, "a constant is written without its type",
                     fmt::format("write `{0}: 4`, or leave it open with `{0}: int = 4 where {0} >= 1`", entry.key));
      }
      declared.condition = syntax::read_expression(tokens);
      tokens.expect_end();
      open.push_back(std::move(declared));
    });
  }
  // A condition may use another open constant, wherever that stands.
  Usage usage;
  Scope quiet = scope;
  quiet.usage = &usage;
  const auto settles = [&](const Declared& each) { return syntax::succeeds([&] { settle_open(each, names, quiet); }); };
  while (std::erase_if(open, settles) > 0) continue;
  for (const Declared& each : open) errors.attempt([&] { settle_open(each, names, quiet); });
  for (const auto& entry : texts) {
    const std::string& name = entry.first;
    syntax::succeeds([&] {
      const ExprRef value = portable(elaborate({.form = ast::Form::Name, .names = {{name}}}, nullptr, quiet));
      if (value)
        first_.emplace(name, First{value, value->op == Op::Constant ? std::to_string(value->number) : entry.second});
    });
  }
}

void Constants::settle_open(const Declared& declared, Names& names, const Scope& scope) {
  constexpr std::int64_t kFarthest = 1024;
  const std::string& name = declared.name.text;
  const std::string condition_text = declared.condition.where.text();
  ExprRef& value = names.definitions[name].value;
  const auto condition_at = [&](const ExprRef& candidate) {
    const ExprRef before = std::exchange(value, candidate);
    ExprRef condition;
    syntax::ErrorList errors;
    errors.attempt([&] { condition = elaborate(declared.condition, basic_type(Kind::Bool), scope); });
    value = before;
    errors.raise_if_any();
    return condition;
  };
  const auto meets = [&](const ExprRef& candidate) {
    const auto truth = value_in_runs(condition_at(candidate));
    if (!truth)
      syntax::fail(declared.condition.where, "this condition can use only arithmetic, logic and constants",
                   "and its numbers must fit in 64 bits");
    return *truth != 0;
  };
  const auto require_met = [&](const ExprRef& candidate, const std::string& hint) {
    if (candidate->type->kind != Kind::Int)
      syntax::fail(declared.name.where, fmt::format("`{}` is an int", name), hint);
    if (meets(candidate)) return;
    syntax::fail(declared.condition.where,
                 fmt::format("{} = {} does not meet this condition", name, value_in_runs(candidate).value_or(0)), hint);
  };
  if (value) return require_met(ExprRef(value), "");
  if (const auto earlier = first_.find(name); earlier != first_.end()) {
    require_met(earlier->second.value,
                "an open constant takes the value that its name has in a file that was read before");
    value = earlier->second.value;
    if (!earlier->second.text.empty()) describe(name, value, fmt::format("with {} = {}", name, earlier->second.text));
    return;
  }
  std::optional<std::int64_t> usual;
  if (declared.usual) {
    usual = value_in_runs(elaborate(*declared.usual, basic_type(Kind::Int), scope));
    if (!usual) syntax::fail(declared.usual->where, "this can use only arithmetic and constants");
    require_met(open_constant(name, nullptr, *usual), "");
  }
  for (std::int64_t i = 0; !usual && i <= 2 * kFarthest; ++i) {
    const std::int64_t candidate = i <= kFarthest ? i : kFarthest - i;
    if (meets(open_constant(name, nullptr, candidate))) usual = candidate;
  }
  if (!usual) {
    syntax::fail(declared.condition.where, fmt::format("no int from -{0} to {0} meets this condition", kFarthest),
                 fmt::format("give one that does, as in `int = 4096 where {}`", condition_text));
  }
  value = open_constant(name, condition_at(open_constant(name, nullptr, *usual)), *usual);
  first_.emplace(name, First{value});
  newly_open_.push_back({name, *usual, declared.name.where});
  describe(name, value, fmt::format("for every {} where {}", name, condition_text));
}

void Constants::describe(const std::string& name, const ExprRef& value, const std::string& phrase) {
  add_once(phrases_, phrase);
  if (const auto number = value_in_runs(value)) {
    add_once(in_runs_, value->type->kind == Kind::Bool ? fmt::format("{} = {}", name, *number != 0)
                                                       : fmt::format("{} = {}", name, *number));
  }
}

bool Constants::narrow(const Constants& earlier) const {
  bool found = false;
  for (const auto& [name, first] : first_) {
    if (!first.text.empty() || earlier.first_.contains(name)) continue;
    visit(first.value->binder->condition, [&](const Expr& node) {
      found = found || (node.op == Op::Open && earlier.first_.contains(node.binder->name));
    });
  }
  return found;
}

std::string Constants::description() const {
  return phrases_.empty() ? "" : fmt::format(", {}", fmt::join(phrases_, ", "));
}

std::string Constants::key() const {
  std::string key = description();
  for (const auto& [name, first] : first_) key += fmt::format(" {}={}", name, value_in_runs(first.value).value_or(0));
  return key;
}

}  // namespace simsmt::model
