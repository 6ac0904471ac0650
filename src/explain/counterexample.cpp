#include "explain/counterexample.h"

#include <algorithm>

#include "explain/blame.h"
#include "print/bound_names.h"

namespace simsmt::explain {
namespace {

using model::Kind;
using model::Role;

// A key of a map, with its type.
using Keys = std::vector<std::pair<TypeRef, Term>>;

class Explainer {
 public:
  Explainer(symbolic::Encoding& encoding, const symbolic::Condition& condition, const symbolic::Obligation& obligation,
            const logic::Model& model)
      : encoding_(encoding),
        terms_(encoding.terms),
        condition_(condition),
        obligation_(obligation),
        naming_(encoding, model) {}

  Counterexample explain() {
    find_what_matters();
    describe();
    naming_.restart();
    return describe();
  }

 private:
  const symbolic::Subject& false_subject() {
    const auto& subjects = obligation_.subjects;
    const auto found = std::find_if(subjects.begin(), subjects.end(), [&](const symbolic::Subject& each) {
      return !naming_.evaluation.holds(each.formula);
    });
    return found == subjects.end() ? subjects.front() : *found;
  }

  // A step that was begun is listed once more when it is done.
  std::vector<const symbolic::Event*> events() {
    std::vector<const symbolic::Event*> happened;
    for (std::size_t i = 0; i < obligation_.events; ++i) {
      const symbolic::Event& event = condition_.events[i];
      const bool is_repeated = i == 0 && obligation_.events > 1 && event.kind != symbolic::Event::Kind::Call;
      if (!is_repeated && naming_.evaluation.holds(event.path)) happened.push_back(&event);
    }
    return happened;
  }

  // What the false part reads, and what decides the way that the step and its answer take.
  void find_what_matters() {
    const Term part = blame(encoding_, naming_, false_subject(), blamed_);
    const auto happened = events();
    naming_.evaluation.watch(
        [&](const logic::Symbol& symbol, const std::vector<std::int64_t>& key) { read_[&symbol].insert(key); });
    naming_.evaluation.value(part);
    for (const auto& shown : false_subject().shown) naming_.name(shown.type, shown.value);
    for (const symbolic::Event* event : happened) {
      naming_.evaluation.value(event->path);
      if (event->process != nullptr)
        naming_.evaluation.value(terms_.instantiate(event->after[event->side][model::kPc], event->process));
    }
    naming_.evaluation.watch({});
    logic::visit({part}, [&](Term term) {
      if (term->symbol != nullptr && term->loose > 0) read_[term->symbol];
    });
    reads_heap_ = std::any_of(read_.begin(), read_.end(), [](const auto& entry) {
      return entry.first->range->use == logic::SortInfo::Use::Records;
    });
  }

  // A local's own map is shown whole, in the row of its process.
  void for_each_entry(const TypeRef& type, Term value, bool beyond, int depth, Keys& keys,
                      const std::function<void(const Keys&, const TypeRef&, Term)>& use) {
    if (type->kind != Kind::Map || depth == 0) return use(keys, type, value);
    for (const Term key : naming_.keys(type->key(), beyond)) {
      keys.emplace_back(type->key(), key);
      for_each_entry(type->entry(), terms_.instantiate(value, key), beyond, depth - 1, keys, use);
      keys.pop_back();
    }
  }

  void for_each_entry(const model::Variable& variable, Term value, bool beyond,
                      const std::function<void(const Keys&, const TypeRef&, Term)>& use) {
    Keys keys;
    for_each_entry(encoding_.stored_type(variable), value, beyond,
                   variable.local || variable.role == Role::Field ? 1 : -1, keys, use);
  }

  bool are_equal(const TypeRef& type, Term a, Term b) { return naming_.evaluation.holds(encoding_.equal(type, a, b)); }

  bool was_read(Term entry) {
    std::vector<std::int64_t> key;
    for (const Term arg : entry->args) key.push_back(arg->number);
    return entry->symbol != nullptr && read_.contains(entry->symbol) && read_[entry->symbol].contains(key);
  }

  bool is_allocated(symbolic::Side side, const TypeRef& type, Term address) {
    const auto& records = encoding_.parties[side].object->records;
    const auto record =
        std::find_if(records.begin(), records.end(), [&](const auto& each) { return each.type == type; });
    return naming_.evaluation.holds(terms_.instantiate(condition_.before[side][record->allocated], address));
  }

  // The failure reads it, or it links the records.
  bool is_relevant(symbolic::Side side, std::size_t position) {
    const symbolic::Party& party = encoding_.parties[side];
    const model::Variable& variable = (*party.variables)[position];
    if (variable.role == Role::Allocated) return false;
    if (variable.role == Role::Pc && (condition_.main || side == condition_.events.front().side)) return true;
    if (reads_heap_ && side != symbolic::kGhosts && !variable.local &&
        mentions(variable.role == Role::Field ? variable.type->entry() : variable.type, Kind::Ref))
      return true;
    bool is_read = blamed_.mentioned.contains(party.qualified(variable.name));
    logic::visit({condition_.before[side][position]}, [&](Term term) {
      is_read = is_read || (term->symbol != nullptr && !term->symbol->origin && read_.contains(term->symbol));
    });
    return is_read;
  }

  Table table(symbolic::Side side, std::size_t position) {
    const symbolic::Party& party = encoding_.parties[side];
    const model::Variable& variable = (*party.variables)[position];
    const Term value = condition_.before[side][position];
    Table table{side == symbolic::kGhosts ? Table::Kind::Ghost
                : variable.local          ? Table::Kind::Local
                                          : Table::Kind::Shared,
                party.qualified(variable.name)};
    if (variable.role == Role::Field) {
      table.kind = Table::Kind::Field;
      table.record = table.variable.substr(0, table.variable.rfind('.'));
      table.field = table.variable.substr(table.record.size() + 1);
    }
    table.is_set = is_set(variable.type) && table.kind != Table::Kind::Local && table.kind != Table::Kind::Field;
    for_each_entry(variable, value, false, [&](const Keys& keys, const TypeRef& type, Term entry) {
      if (variable.role == Role::Field && !is_allocated(side, keys[0].first, keys[0].second)) return;
      const bool is_sparse = !keys.empty() && table.kind != Table::Kind::Local && table.kind != Table::Kind::Field;
      const Term usual = type->kind == Kind::Pid ? terms_.constant(entry->sort, 0) : encoding_.start(type);
      if (is_sparse) table.otherwise = naming_.name(type, usual);
      if (is_sparse && are_equal(type, entry, usual) && (table.is_set || !was_read(entry))) return;
      Cell cell{table.variable};
      for (const auto& [key_type, key] : keys) cell.keys.push_back(naming_.key_name(key_type, key));
      cell.value = naming_.name(type, entry);
      table.cells.push_back(cell);
    });
    return table;
  }

  void add_changes(const symbolic::Event& event, symbolic::Side side, std::size_t position, Move& move) {
    const symbolic::Party& party = encoding_.parties[side];
    const model::Variable& variable = (*party.variables)[position];
    const Term before = event.before[side][position];
    if (before == event.after[side][position] || variable.role == Role::Clock) return;
    for_each_entry(variable, event.after[side][position], true, [&](const Keys& keys, const TypeRef& type, Term entry) {
      Term was = before;
      for (const auto& key : keys) was = terms_.instantiate(was, key.second);
      if (are_equal(type, was, entry)) return;
      Change change{{party.qualified(variable.name)}};
      for (const auto& [key_type, key] : keys) change.cell.keys.push_back(naming_.name(key_type, key));
      if (variable.role == Role::Field || variable.role == Role::Allocated) {
        change.cell = {change.cell.keys[0] + variable.name.substr(variable.name.rfind('.'))};
      }
      change.was = naming_.name(type, was);
      change.cell.value = naming_.name(type, entry);
      move.changes.push_back(change);
    });
  }

  Move move(const symbolic::Event& event) {
    Move move{event.kind, encoding_.parties[event.side].alias,
              event.process != nullptr ? naming_.name(pid_, event.process) : "", event.name, event.where};
    std::vector<print::ListedName> listed;
    for (const auto& shown : event.shown) {
      if (shown.when != nullptr && !naming_.evaluation.holds(shown.when)) continue;
      if (shown.type->kind != Kind::Map || shown.type->key()->kind != Kind::Int)
        listed.push_back({shown.name, naming_.name(shown.type, shown.value)});
    }
    for (const auto& each : print::told_apart(listed)) move.shown.push_back({each.name, each.value});
    for (const symbolic::Side side : {symbolic::kLeft, symbolic::kRight, symbolic::kGhosts}) {
      // A call starts all the locals afresh, which is not worth listing.
      const std::size_t count = event.kind == symbolic::Event::Kind::Call ? std::min<std::size_t>(1, side == event.side)
                                                                          : event.after[side].size();
      for (std::size_t i = 0; i < count; ++i) add_changes(event, side, i, move);
    }
    return move;
  }

  Counterexample describe() {
    Counterexample out{.initial = condition_.is_init};
    for (const Term process : naming_.keys(pid_, false)) out.processes.push_back(naming_.name(pid_, process));
    for (const symbolic::Side side : {symbolic::kLeft, symbolic::kRight, symbolic::kGhosts}) {
      for (std::size_t i = 0; !condition_.is_init && i < condition_.before[side].size(); ++i) {
        if (is_relevant(side, i)) out.before.push_back(table(side, i));
      }
    }
    for (const symbolic::Event* event : events()) out.moves.push_back(move(*event));
    blame(encoding_, naming_, false_subject(), out);
    return out;
  }

  symbolic::Encoding& encoding_;
  logic::Terms& terms_;
  const symbolic::Condition& condition_;
  const symbolic::Obligation& obligation_;
  Naming naming_;
  Counterexample blamed_;
  bool reads_heap_ = false;
  TypeRef pid_ = model::basic_type(Kind::Pid);
  std::map<const logic::Symbol*, std::set<std::vector<std::int64_t>>> read_;
};

}  // namespace

Counterexample explain(symbolic::Encoding& encoding, const symbolic::Condition& condition,
                       const symbolic::Obligation& obligation, const logic::Model& model) {
  struct Restore {
    symbolic::Party& party;
    symbolic::Party was = party;
    ~Restore() { party = was; }
  } const left{encoding.parties[symbolic::kLeft]};
  if (condition.subject) left.party = {"", condition.subject.get(), &condition.subject->variables};
  return Explainer(encoding, condition, obligation, model).explain();
}

}  // namespace simsmt::explain
