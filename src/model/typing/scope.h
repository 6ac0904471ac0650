// What a piece of text may name.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>

#include "model/proof.h"
#include "syntax/ast.h"

namespace simsmt::model {

namespace ast = syntax::ast;

// It has no type of its own: it is checked afresh at each use.
struct Definition {
  ast::Signature signature;
  ast::Expr body;
  bool constant = false;
  ExprRef value;  // in place of the body, for a constant that is open or set from outside
};

// A built-in name that no text can spell. A role is defined as it, with its holder as the number.
inline constexpr const char* kHolderName = "the holder";

struct Names {
  std::map<std::string, TypeRef> types;
  std::map<std::string, Definition> definitions;
  // A user's types in the text of a construction. Their members are no names there, so they clash with none.
  std::map<std::string, TypeRef> borrowed;

  bool declares(const std::string& name) const;  // as a definition, or as a member of an enumeration
};

enum class Mode {
  Constant,  // reads no state
  Code,      // a local is the running process's own
  Formula,   // a local takes a process as its first key; `pc` and `now` can be read
  Answer,    // and `old` too
};

// An object as seen from some text.
struct View {
  const Object* object = nullptr;
  Owner owner = Owner::Own;
  std::string alias;
};

// A list that shares its tail. Without a binder, the name belongs to an earlier step and is refused.
struct BoundName {
  std::string name;
  BinderRef binder;
  std::shared_ptr<const BoundName> outer;
};

// What has been expanded in one file.
struct Usage {
  std::size_t nodes = 0;
  std::size_t statements = 0;
  std::set<const Definition*> definitions;
  std::set<std::string> scripts;
  bool in_size = false;  // the size of a type is being read
};

struct Scope {
  Mode mode = Mode::Constant;
  Usage* usage = nullptr;
  const Names* names = nullptr;
  View own;                      // its state needs no alias
  const Proof* proof = nullptr;  // its aliases and ghosts
  ExprRef self;                  // null where no process is meant
  bool bare_locals = false;      // in a formula: a local without a key is self's
  std::shared_ptr<const BoundName> bound;
  std::shared_ptr<const BoundName> ambient;  // the bound names that definitions see too
  std::set<std::string> methods;             // those that the process is in, as far as a label tells

  Scope with(const BinderRef& binder) const { return with(binder->name, binder); }
  Scope with(const std::string& name, const BinderRef& binder) const;
  Scope in_mode(Mode other, const ExprRef& process) const;
  const BoundName* find_bound(const std::string& name) const;
  std::vector<View> views() const;
  std::vector<TypeRef> enumerations() const;  // with the types of labels, where those can be named
};

TypeRef resolve_type(const ast::Type& type, const Scope& scope);
void require_argument_count(const ast::Signature& signature, std::size_t given, const Span& where);

// The member of this name; for labels, failing that, all whose names end in `.name`.
std::vector<int> members_named(const Type& type, const std::string& name);
// The same for `first..last`. Throws if there is none.
std::vector<int> members_in(const Type& type, const ast::LabelRange& range);

}  // namespace simsmt::model
