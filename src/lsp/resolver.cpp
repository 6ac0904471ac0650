#include "lsp/resolver.h"

#include "lsp/name_scope.h"
#include "syntax/parser.h"

namespace simsmt::lsp {
namespace {

using syntax::Token;
using syntax::Tokens;
using Whose = NameScope::Whose;

class Resolver {
 public:
  Resolver(Index& index, const File& file, const Typed& typed) : scope_(index, file, typed) {}

  void section(const YamlEntry& whole) {
    if (whole.key == "claim") read(whole.value, [&](Tokens& tokens) { names(tokens, Kind::Alias); });
    if (whole.key == "control") read(whole.value, [&](Tokens& tokens) { control(tokens); });
    if (whole.key == "statement") formula(whole.value);
    if (whole.key == "legal") scope_.set_in_legal(true);
    for (const auto& entry : whole.value.entries) {
      syntax::succeeds([&] { entry_of(content_of(whole.key), entry); });
      scope_.leave(0);
    }
    if (whole.key == "legal") scope_.set_in_legal(false);
  }

 private:
  void entry_of(Content content, const YamlEntry& entry) {
    Tokens key(content == Content::Conjuncts && !entry.key.starts_with("at ") ? Span{entry.where.source} : entry.where);
    switch (content) {
      case Content::Sections: return section(entry);
      case Content::Types:
        for (const auto& field : entry.value.entries) declaration(field.value);
        return entry.value.value.starts_with("enum") ? void() : declaration(entry.value);
      case Content::Variables: return declaration(entry.value);
      case Content::Roles: return read(entry.value, [&](Tokens& tokens) { names(tokens, Kind::Method); });
      case Content::Constants:
      case Content::Definitions:
      case Content::Scripts:
        for (const auto& name : parameters_of(entry)) scope_.bind(name, extent_of(entry));
        if (content == Content::Scripts) return code(entry.value);
        return entry.value.value.starts_with("int ") || entry.value.value == "int" ? declaration(entry.value)
                                                                                   : formula(entry.value);
      case Content::Code:
        for (const auto& name : parameters_of(entry)) scope_.name(name, {Kind::Variable});
        return code(entry.value);
      case Content::Conjuncts:
        if (key.accept("at")) labels(key, Whose::Left);
        for (const auto& inner : entry.value.entries) entry_of(content, inner);
        return formula(entry.value);
      case Content::Answers: labels(key, Whose::Left); return code(entry.value);
      case Content::Measures:
        names(key, Kind::Method);
        for (const auto& inner : entry.value.entries) formula(inner.value);
        return formula(entry.value);
      default: return;
    }
  }

  static std::vector<ast::Name> parameters_of(const YamlEntry& entry) {
    return syntax::parse_signature(entry.where).parameters;
  }

  // An error ends only this text.
  void read(const Yaml& value, const std::function<void(Tokens&)>& reader) {
    if (value.kind != Yaml::Kind::Scalar) return;
    syntax::succeeds([&] {
      Tokens tokens(value.where);
      colour(tokens, value.where);
      reader(tokens);
    });
  }

  void colour(Tokens tokens, const Span& text) {
    const std::string_view all = std::string_view(text.source->decoded()).substr(0, text.end);
    for (std::size_t at = text.begin;; at = tokens.take().end()) {
      const std::string_view gap = all.substr(0, tokens.at_end() ? text.end : tokens.peek().begin);
      while ((at = gap.find('#', at)) != std::string::npos) {
        const std::size_t end = std::min(gap.find('\n', at), gap.size());
        scope_.colour({text.source, std::exchange(at, end), end}, "comment");
      }
      if (tokens.at_end()) return;
      if (tokens.peek().kind == Token::Kind::Keyword) scope_.colour(tokens.here(), "keyword");
      if (tokens.peek().kind == Token::Kind::Number) scope_.colour(tokens.here(), "number");
    }
  }

  void formula(const Yaml& value) {
    read(value, [&](Tokens& tokens) { expression(syntax::read_expression(tokens)); });
  }

  void code(const Yaml& value) {
    read(value, [&](Tokens&) { block(syntax::parse_block(value.where)); });
  }

  void declaration(const Yaml& value) {
    read(value, [&](Tokens& tokens) {
      type(syntax::read_type(tokens));
      while (tokens.accept("=") || tokens.accept("where")) expression(syntax::read_expression(tokens));
    });
  }

  void names(Tokens& tokens, Kind kind) {
    for (; !tokens.at_end(); tokens.take()) {
      if (tokens.at_name()) scope_.name({std::string(tokens.peek().text), tokens.here()}, {kind});
    }
  }

  void labels(Tokens& tokens, Whose whose) {
    for (const auto& [first, last] : syntax::read_label_ranges(tokens)) {
      scope_.name(first, {Kind::Label, Kind::Method}, whose);
      if (last.where.begin != first.where.begin) scope_.name(last, {Kind::Label}, whose);
    }
  }

  void control(Tokens& tokens) {
    while (!tokens.at_end()) {
      if (tokens.accept(";")) continue;
      labels(tokens, Whose::Left);
      tokens.expect("=>");
      labels(tokens, Whose::Right);
      for (bool more = tokens.accept("with"); more; more = tokens.accept(",")) {
        const ast::Name local = syntax::read_dotted_name(tokens);
        scope_.name(local, {Kind::Variable}, Whose::Right);
        if (tokens.accept("=")) {
          expression(syntax::read_expression(tokens));
        } else {
          scope_.name(local, {Kind::Variable}, Whose::Left);
        }
      }
    }
  }

  void type(const ast::Type& written) {
    const Span& where = written.where;
    if (!written.name.empty())
      scope_.type({written.name, {where.source, where.begin, where.begin + written.name.size()}});
    if (written.size) expression(*written.size);
    for (const auto& argument : written.arguments) type(argument);
  }

  void bind(const std::vector<ast::Binding>& bindings, const Span& reach, const std::string& verb = "") {
    for (const auto& [name, declared] : bindings) {
      if (declared) type(*declared);
      scope_.bind(name, reach, verb);
    }
  }

  void expression(const ast::Expr& expr) {
    using ast::Form;
    if (expr.form == Form::Name || expr.form == Form::Call) scope_.value(expr.names);
    if (expr.form == Form::New) scope_.fields_of_new(expr.names);
    // The ends of `[e for i in a..b]` do not see i.
    const bool has_ends = expr.form == Form::List && !expr.bindings.empty();
    if (has_ends) expression(expr.args.back());
    const std::size_t depth = scope_.depth();
    bind(expr.bindings, expr.where);
    for (std::size_t i = 0; i + (has_ends ? 1 : 0) < expr.args.size(); ++i) expression(expr.args[i]);
    scope_.leave(depth);
    if (expr.form == Form::Member) scope_.field(expr.names[0]);
  }

  // A label ends the step, and so the names that it has bound.
  void block(const ast::Block& statements) {
    const std::size_t depth = scope_.depth();
    bool is_labelled = false;
    for (const auto& stmt : statements) {
      if (stmt.verb == ast::Verb::Label) scope_.leave(0);
      statement(stmt, stmt.where.through(statements.back().where), is_labelled);
      is_labelled = stmt.verb == ast::Verb::Label;
    }
    scope_.leave(std::min(depth, scope_.depth()));
  }

  void statement(const ast::Stmt& stmt, const Span& rest, bool is_labelled) {
    using ast::Verb;
    if (stmt.verb == Verb::Goto) scope_.name(stmt.name, {Kind::Label});
    if (stmt.verb == Verb::Step) scope_.step(stmt);
    if (stmt.verb == Verb::Choose) bind(stmt.bindings, rest, "choose ");
    for (const auto* exprs : {&stmt.exprs, &stmt.extras}) {
      for (const auto& expr : *exprs) expression(expr);
    }
    if (stmt.verb == Verb::Let) bind(stmt.bindings, rest, "let ");
    const std::size_t depth = scope_.depth();
    if (stmt.verb == Verb::For && !(is_labelled && scope_.name(stmt.name, {Kind::Variable})))
      scope_.bind(stmt.name, stmt.where);
    block(stmt.body);
    block(stmt.otherwise);
    scope_.leave(std::min(depth, scope_.depth()));
  }

  NameScope scope_;
};

}  // namespace

Content content_of(const std::string& section) {
  using enum Content;
  static const std::map<std::string, Content> kContents{
      {"legal", Sections},     {"induction", Sections},   {"objects", Terms},       {"types", Types},
      {"shared", Variables},   {"local", Variables},      {"state", Variables},     {"ghost", Variables},
      {"prophecy", Variables}, {"witnesses", Variables},  {"constants", Constants}, {"define", Definitions},
      {"roles", Roles},        {"methods", Code},         {"procedures", Code},     {"scripts", Scripts},
      {"relation", Conjuncts}, {"invariants", Conjuncts}, {"steps", Answers},       {"decreases", Measures},
      {"choices", Measures}};
  return kContents.contains(section) ? kContents.at(section) : Other;
}

std::vector<int> find_in(const Index& index, const Space& space, const std::string& name, const std::set<Kind>& kinds) {
  std::vector<int> found;
  for (auto [each, end] = space.equal_range(name); each != end; ++each) {
    if (kinds.contains(index.symbols[each->second].kind)) found.push_back(each->second);
  }
  return found;
}

void resolve_names(Index& index, const File& file, const Typed& typed) {
  Resolver resolver(index, file, typed);
  for (const auto& entry : file.document.entries) resolver.section(entry);
}

}  // namespace simsmt::lsp
