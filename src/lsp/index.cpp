// The first pass over the files: what they declare. resolver.cpp makes the second.
#include "lsp/index.h"

#include <fmt/format.h>

#include <algorithm>

#include "lsp/resolver.h"
#include "model/typing/scope.h"
#include "syntax/parser.h"

namespace simsmt::lsp {
namespace {

class Declarer {
 public:
  Declarer(Index& index, const File& file) : index_(index), file_(file), space_(&index.spaces[index.home_of(file)]) {}

  // A parameter is declared by its method only if `local` does not do so.
  void declare_all() {
    for (const bool code : {false, true}) {
      for (const auto& entry : file_.document.entries) {
        if ((entry.key == "methods" || entry.key == "procedures") == code) section(entry, -1);
      }
    }
  }

 private:
  int add(Kind kind, const ast::Name& name, const Span& extent, int parent, std::string title, const Span& text = {}) {
    const int symbol = static_cast<int>(index_.symbols.size());
    const Place place{file_.path, range_of(name.where)};
    index_.symbols.push_back({kind, name.text, place, range_of(extent), std::move(title), text, parent});
    if (kind != Kind::Heading) index_.uses.push_back({place, symbol});
    if (kind != Kind::Heading && kind != Kind::Conjunct) space_->emplace(name.text, symbol);
    return symbol;
  }

  int heading(const YamlEntry& entry, int parent) {
    return add(Kind::Heading, {entry.key, entry.where}, extent_of(entry), parent, "");
  }

  void section(const YamlEntry& whole, int parent) {
    if (whole.key.empty()) return;
    const int section = heading(whole, parent);
    Space* const outer = std::exchange(space_, whole.key == "legal" ? &index_.legal[file_.path] : space_);
    for (const auto& entry : whole.value.entries) syntax::succeeds([&] { entry_in(whole.key, entry, section); });
    space_ = outer;
  }

  void entry_in(const std::string& key, const YamlEntry& entry, int parent) {
    switch (content_of(key)) {
      case Content::Sections: return section(entry, parent);
      case Content::Terms: return names(Kind::Alias, "object", entry, parent);
      case Content::Variables: return names(Kind::Variable, key == "witnesses" ? "witness" : key, entry, parent);
      case Content::Roles: return names(Kind::Constant, "role", entry, parent);
      case Content::Constants: return signature(Kind::Constant, "constant", entry, parent);
      case Content::Definitions: return signature(Kind::Definition, "define", entry, parent);
      case Content::Scripts: return signature(Kind::Procedure, "script", entry, parent);
      case Content::Code: return code(key == "methods", entry, parent);
      case Content::Types: return type(entry, parent);
      case Content::Conjuncts: return conjunct(entry, parent);
      case Content::Answers: heading(entry, parent); return;
      default: return;
    }
  }

  void names(Kind kind, const std::string& what, const YamlEntry& entry, int parent) {
    for (const auto& name : syntax::parse_names(entry.where))
      add(kind, name, extent_of(entry), parent, fmt::format("{} {}: {}", what, name.text, entry.value.where.text()));
  }

  void signature(Kind kind, const std::string& what, const YamlEntry& entry, int parent) {
    add(kind, syntax::parse_signature(entry.where).name, extent_of(entry), parent, what + " " + entry.key,
        entry.value.where);
  }

  void type(const YamlEntry& entry, int parent) {
    const Span extent = extent_of(entry);
    const int type = add(Kind::Type, {entry.key, entry.where}, extent, parent, "type", extent);
    for (const auto& field : entry.value.entries) names(Kind::Field, "field", field, type);
    if (!entry.value.value.starts_with("enum")) return;
    const ast::Declaration declaration = syntax::parse_declaration(entry.value.where);
    for (const auto& member : declaration.type.arguments) {
      if (member.name.empty()) continue;
      add(Kind::Member, {member.name, member.where}, member.where, type, member.name + ": " + entry.key);
    }
  }

  void conjunct(const YamlEntry& entry, int parent) {
    const Span extent = extent_of(entry);
    const int symbol = entry.key.starts_with("at ")
                           ? heading(entry, parent)
                           : add(Kind::Conjunct, {entry.key, entry.where}, extent, parent, "conjunct", extent);
    for (const auto& inner : entry.value.entries) conjunct(inner, symbol);
  }

  void code(bool is_method, const YamlEntry& entry, int parent) {
    const int method = static_cast<int>(index_.symbols.size());
    signature(is_method ? Kind::Method : Kind::Procedure, is_method ? "method" : "procedure", entry, parent);
    const ast::Signature parsed = syntax::parse_signature(entry.where);
    for (const auto& parameter : parsed.parameters) {
      if (find_in(index_, *space_, parameter.text, {Kind::Variable}).empty())
        add(Kind::Variable, parameter, parameter.where, method, fmt::format("local {}: value", parameter.text));
    }
    if (entry.value.kind == Yaml::Kind::Scalar) labels(entry, method);
  }

  // Only a label is followed by a colon, so they are found even in code that does not parse.
  void labels(const YamlEntry& entry, int method) {
    std::vector<std::pair<ast::Name, Span>> found;
    for (syntax::Tokens tokens(entry.value.where); !tokens.at_end();) {
      if (!tokens.at_name()) {
        tokens.take();
      } else if (const ast::Name name = syntax::read_dotted_name(tokens); tokens.at(":")) {
        found.emplace_back(name, name.where);
      }
      if (!found.empty()) found.back().second = tokens.since(found.back().second);
    }
    for (const auto& [name, extent] : found)
      add(Kind::Label, name, extent, method, fmt::format("label in {}", entry.key), extent);
  }

  Index& index_;
  const File& file_;
  Space* space_;
};

void add_if_new(Index& index, Space& space, Kind kind, const std::string& name, const Place& place,
                const std::string& title) {
  if (!find_in(index, space, name, {kind}).empty()) return;
  space.emplace(name, static_cast<int>(index.symbols.size()));
  index.symbols.push_back({kind, name, place, place.range, title, {}, -1, true});
}

// An object has it even while it does not load.
void add_pc(Index& index, Space& space, const Place& origin) {
  add_if_new(index, space, Kind::Variable, "pc", origin, "local pc");
}

// What a construction, a loop or the language itself adds to the names in the text.
void add_implied(Index& index, Space& space, const model::Object& object, const Place& origin) {
  const auto imply = [&](Kind kind, const std::string& name, const Span& where, const std::string& title) {
    add_if_new(index, space, kind, name, where.source ? place_of(where) : origin, title);
  };
  std::erase_if(space, [&](const auto& entry) {
    return index.symbols[entry.second].kind == Kind::Variable && !object.find_variable(entry.first);
  });
  for (const auto& variable : object.variables) {
    if (variable.role == model::Role::Field || variable.role == model::Role::Allocated) continue;
    imply(Kind::Variable, variable.name, variable.where,
          fmt::format("{} {}: {}", variable.local ? "local" : "shared", variable.name, to_string(variable.type)));
  }
  for (const auto& label : object.labels)
    imply(Kind::Label, label.name, label.where, fmt::format("label {} of {}", label.name, object.name));
  // The end of a dotted label stands for it.
  for (const auto& label : object.labels) {
    for (std::size_t dot = 0; (dot = label.name.find('.', dot)) != std::string::npos;)
      imply(Kind::Label, label.name.substr(++dot), label.where, fmt::format("label {} of {}", label.name, object.name));
  }
  for (const auto& [name, type] : object.names->types) {
    for (const auto& member : type->members) imply(Kind::Member, member, {}, fmt::format("{}: {}", member, name));
  }
  for (const auto& [name, definition] : object.names->definitions) {
    const ast::Name& named = definition.signature.name;
    if (find_in(index, space, name, {Kind::Constant}).empty())
      imply(Kind::Definition, name, named.where, "define " + name);
  }
}

// Each is loaded by itself, since the proof seldom loads while it is being typed.
void add_sides(Index& index, const Workspace& workspace) {
  const File& proof = index.files[0];
  if (proof.kind != "claim") return;
  for (const auto& entry : proof.section("objects").entries) {
    Side& side = index.sides.emplace_back(Side{entry.key});
    for (const Link& link : proof.links) {
      if (link.key == entry.key) side.names.insert(index.spaces[link.target].begin(), index.spaces[link.target].end());
    }
    const Place origin{proof.path, range_of(extent_of(entry))};
    const auto add = [&](model::Purpose purpose) {
      const auto folder = std::filesystem::path(proof.path).parent_path();
      add_implied(index, side.names, *workspace.loader().object(entry.value.value, purpose, folder), origin);
    };
    if (!syntax::succeeds([&] { add(model::Purpose::Prove); })) syntax::succeeds([&] { add(model::Purpose::Run); });
    add_pc(index, side.names, origin);
  }
  index.sides.resize(2);
  syntax::succeeds([&] {
    syntax::Tokens claim(proof.section("claim").where);
    while (claim.at("not") || claim.at("(")) claim.take();
    if (claim.at(index.sides[1].alias)) std::swap(index.sides[0], index.sides[1]);
  });
}

}  // namespace

const File& Index::file(const std::string& path) const {
  const auto found = std::find_if(files.begin(), files.end(), [&](const File& each) { return each.path == path; });
  return found != files.end() ? *found : files[0];
}

const Use* Index::use_at(const std::string& path, const Position& position) const {
  const auto is_it = [&](const Use& use) { return use.place.file == path && use.place.range.touches(position); };
  const auto found = std::find_if(uses.begin(), uses.end(), is_it);
  return found != uses.end() ? &*found : nullptr;
}

Index index_of(const Workspace& workspace, const std::string& root) {
  Index index{files_of(workspace, root)};
  const Typed typed(workspace, root);
  for (const File& file : index.files) Declarer(index, file).declare_all();
  add_sides(index, workspace);
  if (const auto object = typed.lone_object())
    add_implied(index, index.spaces[root], *object, {root, index.files[0].head});
  if (index.files[0].kind == "object") add_pc(index, index.spaces[root], {root, index.files[0].head});
  // A proof names what the code of its objects chooses, so it comes last.
  for (auto file = index.files.rbegin(); file != index.files.rend(); ++file) resolve_names(index, *file, typed);
  return index;
}

}  // namespace simsmt::lsp
