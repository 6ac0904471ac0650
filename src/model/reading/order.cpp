#include "model/reading/order.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "syntax/limits.h"
#include "syntax/parser.h"

namespace simsmt::model {
namespace {

using syntax::fail;

struct Use {
  ast::Name name;
  bool is_known = false;  // without any declaration of this section
};

// The free names of a declaration, also those in the definitions that it uses.
class Uses {
 public:
  explicit Uses(const Scope& scope) : scope_(scope) {}

  std::vector<Use> of_type(const ast::Type& type) {
    if (type.name != "enum") add(type);
    return std::exchange(uses_, {});
  }

  std::vector<Use> of_start(const ast::Expr& start) {
    seen_.clear();
    add(start, {});
    while (!waiting_.empty()) {
      const Definition& definition = *waiting_.back();
      waiting_.pop_back();
      for (const auto& parameter : definition.signature.parameters) bound_.push_back(parameter.text);
      add(definition.body, start.where);
      bound_.clear();
    }
    return std::exchange(uses_, {});
  }

 private:
  void add(const ast::Type& type) {
    for (const auto& argument : type.arguments) add(argument);
    if (!type.arguments.empty()) return;
    uses_.push_back({{type.name, type.where}, syntax::succeeds([&] { resolve_type(type, scope_); })});
  }

  void add(const ast::Expr& expr, const Span& blamed) {
    const bool is_name = expr.form == ast::Form::Name;
    // Far beyond the limit, the starts are refused in any order.
    if (expr.form == ast::Form::Range || ++visited_ > 4 * syntax::kMaxExpandedFile) return;
    if (expr.form == ast::Form::Call ||
        (is_name && std::count(bound_.begin(), bound_.end(), expr.names[0].text) == 0)) {
      const auto definition = scope_.names->definitions.find(expr.names[0].text);
      if (definition != scope_.names->definitions.end()) {
        if (seen_.insert(&definition->second).second) waiting_.push_back(&definition->second);
      } else if (is_name) {
        add_path(expr, blamed.source ? blamed : expr.where);
      }
    }
    for (const auto& binding : expr.bindings) bound_.push_back(binding.name.text);
    for (const auto& arg : expr.args) add(arg, blamed);
    bound_.resize(bound_.size() - expr.bindings.size());
  }

  // A declared name may hold dots itself, one for each construction.
  void add_path(const ast::Expr& expr, const Span& where) {
    const bool is_known = is_built_in_or_label(expr.path());
    std::string path;
    for (std::size_t i = 0; i < expr.names.size() && i <= syntax::kMaxConstructions; ++i) {
      path += (i == 0 ? "" : ".") + expr.names[i].text;
      uses_.push_back({{path, where}, is_known});
    }
  }

  bool is_built_in_or_label(const std::string& name) const {
    if (name == "top" || name == "null" || name == "processes") return true;
    const auto has_it = [&](const TypeRef& type) { return !members_named(*type, name).empty(); };
    return std::any_of(enumerations_.begin(), enumerations_.end(), has_it);
  }

  const Scope& scope_;
  std::vector<TypeRef> enumerations_ = scope_.enumerations();
  std::vector<Use> uses_;
  std::vector<std::string> bound_;
  std::set<const Definition*> seen_;
  std::vector<const Definition*> waiting_;
  std::size_t visited_ = 0;
};

struct Need {
  std::size_t entry;
  ast::Name name;
};

// For each entry, those that must be read before it.
std::vector<std::vector<Need>> needs_of(const Yaml& section, bool is_type, const Scope& scope) {
  const auto& entries = section.entries;
  ErrorList errors;  // they come up again when the entries are read
  Uses finder(scope);
  std::map<std::string, std::size_t> declared_by;
  std::vector<std::vector<Use>> uses(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].value.kind != Yaml::Kind::Scalar) continue;  // records are named before all else
    errors.attempt([&] {
      for (const auto& name : syntax::parse_names(entries[i].where)) declared_by.emplace(name.text, i);
      const auto declaration = syntax::parse_declaration(entries[i].value.where);
      if (is_type) uses[i] = finder.of_type(declaration.type);
      if (!is_type && declaration.start) uses[i] = finder.of_start(*declaration.start);
    });
  }
  const bool sorted = section.where.source->has_sorted_keys() && section.is_sorted();
  std::vector<std::vector<Need>> needs(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    for (const auto& [name, is_known] : uses[i]) {
      const auto found = declared_by.find(name.text);
      if (found == declared_by.end() || found->second == i) continue;
      const std::size_t dot = name.text.rfind('.');
      const bool can_be_field = dot != std::string::npos && declared_by.contains(name.text.substr(0, dot));
      const bool has_other_meaning = is_known || can_be_field;
      if (has_other_meaning && sorted) {
        name.where.source->doubt_order(
            name.where.begin,
            fmt::format("`{}` means one thing above its declaration and another below, but the keys of this file are "
                        "sorted, so their order may not be the one meant",
                        name.text));
      }
      if (has_other_meaning && found->second > i) {
        needs[found->second].push_back({i, name});
      } else {
        needs[i].push_back({found->second, name});
      }
    }
  }
  return needs;
}

// Depth first, with a stack of its own, since a chain can be as long as the file.
std::vector<std::size_t> reading_order(const std::vector<std::vector<Need>>& needs) {
  enum class State { New, Open, Done };
  std::vector<State> states(needs.size(), State::New);
  std::vector<std::size_t> followed(needs.size());
  std::vector<std::size_t> order;
  for (std::size_t first = 0; first < needs.size(); ++first) {
    if (states[first] == State::Done) continue;
    for (std::vector path{first}; !path.empty();) {
      const std::size_t entry = path.back();
      states[entry] = State::Open;
      if (followed[entry] == needs[entry].size()) {
        states[entry] = State::Done;
        order.push_back(entry);
        path.pop_back();
        continue;
      }
      const Need& need = needs[entry][followed[entry]++];
      if (states[need.entry] == State::Open)
        fail(need.name.where, fmt::format("`{}` is declared in terms of itself", need.name.text));
      if (states[need.entry] == State::New) path.push_back(need.entry);
    }
  }
  return order;
}

}  // namespace

void for_each_declaration(const Yaml& document, const std::string& section, const Scope& scope, ErrorList& errors,
                          const std::function<void(const YamlEntry&)>& read) {
  const Yaml* value = document.find(section);
  if (value == nullptr) return;
  std::vector<std::size_t> order;
  const bool ordered = errors.attempt([&] {
    value->as_map("`" + section + "`");
    order = reading_order(needs_of(*value, section == "types", scope));
  });
  if (!ordered) errors.raise_if_any();
  for (const std::size_t entry : order) errors.attempt([&] { read(value->entries[entry]); });
}

}  // namespace simsmt::model
