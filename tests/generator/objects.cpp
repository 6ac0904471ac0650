#include "generator/objects.h"

#include <utility>

namespace simsmt::generator {
namespace {

using model::map_type;
using model::set_type;

class ObjectWriter {
 public:
  ObjectWriter(Dice& dice, const Types& types, Style style)
      : dice_(dice), types_(types), style_(style), code_(dice, types, style) {}

  Twins write(int invariants) {
    declare_state();
    const bool has_roles = dice_.one_in(5);
    std::string roles = has_roles ? "roles:\n" + role(0) : "";
    const std::string definitions = dice_.one_in(3) ? definition() : "";
    has_procedure_ = dice_.one_in(5);
    const std::string procedures = has_procedure_ ? procedure() : "";
    std::string methods = method(0);
    if (dice_.one_in(2)) {
      if (has_roles && dice_.one_in(2)) roles += role(1);
      methods += method(1);
    }
    std::string text =
        cat({"object: ", either("left", "right"), constants_, "\ntypes:\n  Colour: enum[red, green, blue]\n",
             twins_.has_heap ? "  Node:\n    item: int\n    next: Node\n" : "", "shared:\n", shared_, "local:\n",
             locals_, either("", "  rounds: int\n"), definitions, "methods:\n", methods, procedures, roles,
             invariants > 0 ? "invariants:\n" : ""});
    for (int i = 0; i < invariants; ++i) text += cat({"  claimed", std::to_string(i), ": ", invariant(), "\n"});
    twins_.text = text;
    return twins_;
  }

 private:
  TypeRef plain_type() {
    return dice_.pick<TypeRef>({types_.integer, types_.boolean, types_.value, types_.pid, types_.colour, types_.pair,
                                model::optional_type(types_.integer)});
  }

  TypeRef stored_type() {
    const Types& t = types_;
    if (!dice_.one_in(2)) return dice_.one_in(5) ? t.time : plain_type();
    if (dice_.one_in(4)) return dice_.one_in(2) ? t.sequence : t.array;
    return dice_.pick<TypeRef>(
        {set_type(t.pid), map_type(t.integer, t.integer), set_type(t.integer), map_type(t.pid, t.integer),
         map_type(t.pid, map_type(t.integer, t.value)), map_type(t.pid, t.time), map_type(t.colour, t.pair),
         map_type(t.pid, set_type(t.pid)), map_type(t.integer, model::optional_type(t.pid)), set_type(t.value),
         map_type(t.time, t.integer), model::tuple_type({t.time, set_type(t.pid)}), model::optional_type(t.pair)});
  }

  std::string declare(bool local, const Name& name, const std::string& start = "", std::string type = "") {
    if (type.empty()) type = name.type->length ? "array[2, int]" : to_string(name.type);
    (local ? twins_.locals : twins_.shared).push_back(name);
    (local ? locals_ : shared_) += cat({"  ", name.text, ": ", type, start.empty() ? "" : " = ", start, "\n"});
    return name.text;
  }

  void declare_variable(bool local, const TypeRef& type) {
    const bool has_start = (type == types_.integer || type == types_.colour || type == types_.pair) && dice_.one_in(2);
    code_.names.push_back({code_.fresh(local ? "l" : "s"), type, true});
    std::string start = has_start ? code_.literal(type) : "";
    if (!local && same_type(type, types_.array) && dice_.one_in(2)) start = kStartOnDemand;
    if (!local && type == types_.node && dice_.one_in(2)) start = "new Node(next = " + code_.names.back().text + ")";
    const bool wraps = type == types_.integer && dice_.one_in(5);
    declare(local, code_.names.back(), start, wraps ? dice_.pick<std::string>({"uint[1]", "uint[2]", "int[2]"}) : "");
  }

  void declare_state() {
    declare_variable(false, types_.integer);
    for (int i = 0; i < 3; ++i) {
      if (dice_.below(3) > 0) declare_variable(i == 1, stored_type());
    }
    if (dice_.one_in(6)) {
      constants_ = "\nconstants:\n  K: int = " + std::to_string(kOpenConstant) + " where K >= 1";
      code_.names.push_back({"K", types_.integer});
    }
    has_lock_ = dice_.one_in(6);
    if (has_lock_)
      code_.names.push_back(
          {declare(false, {"door", model::optional_type(types_.pid)}, "", "lock"), model::optional_type(types_.pid)});
    twins_.has_heap = dice_.one_in(5);
    if (twins_.has_heap) declare_variable(false, types_.node);
    declare_variable(true, twins_.has_heap ? types_.node : plain_type());
  }

  std::string role(int method) {
    const std::string id = std::to_string(method);
    if (dice_.one_in(2)) return cat({"  caller", id, ": m", id, " one at a time\n"});
    code_.names.push_back({"caller" + id, types_.pid});
    return cat({"  caller", id, ": m", id, "\n"});
  }

  std::string definition() {
    const std::string argument = code_.any(types_.integer, 1);
    code_.names.push_back({"d", types_.integer});
    const std::string body = code_.any(types_.integer, 2);
    code_.names.back().text = "defined(" + argument + ")";
    return "define:\n  defined(d): >\n    " + body + "\n";
  }

  std::string invariant() {
    Expressions formulas(dice_, types_, {.nonlinear = style_.nonlinear, .formula = true});
    formulas.names = twins_.shared;
    formulas.names.push_back({"now", types_.time});
    for (const auto& local : twins_.locals) formulas.names.push_back({local.text + "[p]", local.type});
    if (dice_.below(4) > 0) return "forall p in pid. " + formulas.condition(2);
    const std::string limit = formulas.any(types_.integer, 0);
    formulas.names.push_back({"member", types_.pid});
    for (const auto& local : twins_.locals) formulas.names.push_back({local.text + "[member]", local.type});
    return "forall p in pid. count({member in pid | " + formulas.condition(2) + "}) > " + limit;
  }

  std::string procedure() {
    code_.names.push_back({declare(true, {"given", types_.integer}), types_.integer});
    exit_ = "return " + code_.any(types_.integer, 0);
    return cat({"procedures:\n  help(given): |\n", step("F"), "      ", exit_, "\n"});
  }

  std::string method(int number) {
    const std::string id = std::to_string(number);
    const std::size_t outer = code_.names.size();
    std::string text = "  m" + id + "(";
    if (dice_.one_in(2)) {
      code_.names.push_back({"v" + id, dice_.pick<TypeRef>({types_.value, types_.integer, types_.boolean})});
      text += declare(true, code_.names.back());
    }
    text += "): |\n" + either("", prelude(id));
    exit_ = "goto R" + id;
    text += step("L");
    for (int i = 0; i < 2 && dice_.one_in(2); ++i) text += dice_.one_in(2) ? step("L") : compound();
    if (has_lock_) text += critical_section();
    if (has_procedure_ && number == 0) text += call();
    text += ending(id);
    code_.names.resize(outer);
    return text;
  }

  std::string prelude(const std::string& id) {
    switch (twins_.preludes.emplace_back(dice_.pick<Prelude>({Prelude::None, Prelude::Step, Prelude::Loop}))) {
      case Prelude::None: return "";
      case Prelude::Step: return "    W" + id + ": skip\n";
      default:
        return "    W" + id + ": while rounds < " + std::to_string(kPreludeRounds) + " { rounds := rounds + 1 }\n";
    }
  }

  std::string ending(const std::string& id) {
    if (dice_.one_in(6)) return "    R" + id + ": return\n";
    const TypeRef type = dice_.one_in(2) ? plain_type() : types_.integer;
    const std::string result = declare(true, {"r" + id, type});
    std::string value = code_.any(type, 1);
    if (style_.faulty && dice_.below(3) > 0) value = either(value, code_.any(type, 1));
    return cat({"    ", code_.fresh("L"), ": ", result, " := ", value, dice_.one_in(4) ? early_return(id, type) : "",
                "\n    R", id, ": return ", result, "\n"});
  }

  std::string early_return(const std::string& id, const TypeRef& type) {
    std::string result = "r" + id;
    if (dice_.one_in(2)) {
      result = cat({"if ", twins_.shared[0].text, " < 1 then ", result, " else ", code_.literal(type)});
      twins_.locals.push_back({"m" + id + "_result", type});
    }
    return cat({"\n      if ", code_.condition(1), " { return ", result, " }"});
  }

  std::string critical_section() {
    const std::string takes =
        style_.risky && dice_.one_in(4) ? "if " + code_.condition(0) + " { lock(door) }" : "lock(door)";
    return cat({"    ", code_.fresh("L"), ": ", takes, "\n", step("L"), "    ", code_.fresh("L"), ": unlock(door)\n"});
  }

  // A loop, a call, or a branch that holds a label.
  std::string compound() {
    const std::string label = code_.fresh("L");
    const std::string head = "    " + label + ": ";
    switch (dice_.below(has_procedure_ ? 4 : 3)) {
      case 0: return cat({head, "if ", code_.condition(1), " {\n", step("L"), "    }\n"});
      case 1: return cat({head, "if ", code_.condition(1), " { goto ", label, " }\n"});
      case 2: {
        const std::string counter = declare(true, {code_.fresh("i"), types_.integer});
        const std::string outer_exit = std::exchange(exit_, dice_.one_in(2) ? "break" : "continue");
        const std::string body = step("L");
        exit_ = outer_exit;
        if (dice_.one_in(2)) {
          twins_.locals.push_back({counter + "_end", types_.integer});
          return cat({head, "for ", counter, " in 0..min(1, ", twins_.shared[0].text, ") {\n", body, "    }\n"});
        }
        return cat({head, "while ", counter, " < 2 {\n      ", counter, " := ", counter, " + 1\n", body, "    }\n"});
      }
      default: return call();
    }
  }

  std::string call() {
    return cat(
        {"    ", code_.fresh("L"), ": ", twins_.shared[0].text, " := help(", code_.any(types_.integer, 1), ")\n"});
  }

  std::string step(const std::string& stem) {
    std::string text = "    " + code_.fresh(stem) + ":\n";
    const std::size_t outer = code_.names.size();
    for (int i = 0; twins_.has_heap && i < 2 && dice_.one_in(2); ++i) {
      const std::string made = declare(true, {code_.fresh("made"), types_.node});
      text += cat({"      ", made, " := new Node(item = ", code_.any(types_.integer, 1),
                   dice_.one_in(2) ? ", next = " + code_.any(types_.node, 0) : "", ")\n      ",
                   dice_.pick(writable_nodes()), " := ", made, "\n"});
      code_.names.push_back({made, types_.node});
    }
    text += block("      ", 2);
    code_.names.resize(outer);
    return text;
  }

  std::vector<std::string> writable_nodes() const {
    std::vector<std::string> nodes = code_.names_of(types_.node);
    nodes.resize(2);
    return nodes;
  }

  std::string block(const std::string& indent, int depth) {
    const std::size_t outer = code_.names.size();
    std::string text = indent + statement(indent, depth) + "\n";
    for (int i = 0; i < depth + 1 && dice_.one_in(2); ++i) text += indent + statement(indent, depth) + "\n";
    code_.names.resize(outer);
    return text;
  }

  std::string statement(const std::string& indent, int depth) {
    switch (dice_.below(16)) {
      case 4:
      case 5:
        if (depth == 0) break;
        return cat({"if ", dice_.one_in(4) ? cat({dice_.one_in(2) ? "not " : "", cas()}) : code_.condition(2), " {\n",
                    block(indent + "  ", depth - 1), dice_.one_in(4) ? indent + "  " + exit_ + "\n" : "", indent, "}",
                    dice_.one_in(2) ? cat({" else {\n", block(indent + "  ", depth - 1), indent, "}"}) : ""});
      case 6: return let();
      case 3:
      case 7: return choose();
      case 8: return guard();
      case 9:
      case 10: return primitive();
      case 11: {
        const std::vector<Name> places{code_.place(1), code_.place(1)};
        const auto holds = [](const Name& a, const Name& b) {
          return a.type->sequence && b.text.starts_with(a.text + "[");
        };
        if (holds(places[0], places[1]) || holds(places[1], places[0])) break;  // the language refuses that
        return cat({"(", places[0].text, ", ", places[1].text, ") := (", code_.any(places[0].type, 1), ", ",
                    code_.any(places[1].type, 1), ")"});
      }
      case 14: {
        if (dice_.one_in(2)) break;
        code_.names.push_back({code_.fresh("k"), types_.integer});
        const Name place = code_.place(1);
        std::string text = cat(
            {"skip; for ", code_.names.back().text, " in 0..1 { ", place.text, " := ", code_.any(place.type, 1), " }"});
        code_.names.pop_back();
        return text;
      }
      case 12:
      case 13:
        if (twins_.has_heap) return field_write();
        break;
      default: break;
    }
    const Name place = code_.place(1);
    const bool stamps = place.type == types_.time && dice_.below(3) > 0;
    const std::string text = place.text + " := " + (stamps ? "new_time()" : code_.any(place.type, 2));
    return style_.faulty && dice_.one_in(10) ? either(text, "skip") : text;
  }

  std::string let() {
    if (dice_.one_in(4)) {
      const std::string value = code_.any(types_.pair, 1);
      code_.names.push_back({code_.fresh("x"), types_.integer});
      code_.names.push_back({code_.fresh("x"), types_.boolean});
      return cat({"let (", code_.names.end()[-2].text, ", ", code_.names.back().text, ") = ", value});
    }
    const Name value = dice_.one_in(2) ? code_.place(1) : Name{code_.any(types_.integer, 2), types_.integer};
    code_.names.push_back({code_.fresh("x"), value.type});
    return "let " + code_.names.back().text + " = " + value.text;
  }

  std::string choose() {
    const Name chosen{code_.fresh("c"), dice_.pick<TypeRef>({types_.boolean, types_.pid, types_.integer, types_.colour,
                                                             set_type(types_.pid)})};
    code_.names.push_back(chosen);
    const std::string range = chosen.type == types_.integer ? "-1 <= " + chosen.text + " <= 1 and " : "";
    // The condition on a set may hold nothing that can fail.
    const std::string condition = dice_.one_in(2)          ? "true"
                                  : is_scalar(chosen.type) ? code_.condition(1)
                                                           : "self in " + chosen.text;
    return cat({"choose ", chosen.text, " in ", to_string(chosen.type), " where ", range, condition, "; ",
                declare(true, {"took_" + chosen.text, chosen.type}), " := ", chosen.text});
  }

  std::string guard() {
    const std::string condition = code_.condition(1);
    if (dice_.one_in(3)) return "assert " + (style_.risky ? condition : condition + " or not " + condition);
    const std::string text = "await " + condition;
    return style_.faulty && dice_.one_in(2) ? either("skip", text) : text;
  }

  Name scalar_place() {
    const Name place = code_.place(1);
    return is_scalar(place.type) ? place : twins_.shared[0];
  }

  std::string cas() {
    const Name cell = scalar_place();
    return cat({"cas(", cell.text, ", ", code_.any(cell.type, 0), ", ", code_.any(cell.type, 1), ")"});
  }

  std::string primitive() {
    const Name cell = scalar_place();
    const int kind = dice_.below(3);
    std::string call = kind == 0 ? cas()
                       : kind == 1 && cell.type == types_.integer
                           ? "fetch_add(" + cell.text + ", " + code_.any(cell.type, 1) + ")"
                           : "swap(" + cell.text + ", " + code_.any(cell.type, 1) + ")";
    if (dice_.one_in(3)) return call;
    const TypeRef type = kind == 0 ? types_.boolean : cell.type;
    if (const Name target = code_.place(0); same_type(target.type, type)) return target.text + " := " + call;
    code_.names.push_back({code_.fresh("x"), type});
    return "let " + code_.names.back().text + " = " + call;
  }

  std::string field_write() {
    const std::string node = dice_.pick(code_.names_of(types_.node));
    const std::string text = dice_.one_in(2) ? node + ".next := " + code_.any(types_.node, 1)
                                             : node + ".item := " + code_.any(types_.integer, 1);
    return style_.risky && dice_.one_in(3) ? text : "if " + node + " != null { " + text + " }";
  }

  Dice& dice_;
  const Types& types_;
  Style style_;
  Expressions code_;
  Twins twins_;
  std::string constants_;
  std::string shared_;
  std::string locals_;
  std::string exit_;  // the statement that leaves the code being written
  bool has_procedure_ = false;
  bool has_lock_ = false;
};

}  // namespace

Twins random_twins(Dice& dice, const Types& types, Style style, int invariants) {
  return ObjectWriter(dice, types, style).write(invariants);
}

}  // namespace simsmt::generator
