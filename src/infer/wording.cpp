#include "infer/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/unused_name.h"

namespace simsmt::infer {
namespace {

std::string members_text(const model::Type& type, const std::vector<int>& members) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < members.size(); first = ++last) {
    // A range stays inside one method, where the order of the labels is beyond doubt.
    const auto stem = [&](std::size_t i) { return type.members[members[i]].substr(0, 1); };
    while (type.labels && members[first] != model::kIdle && last + 1 < members.size() &&
           members[last + 1] == members[last] + 1 && stem(last + 1) == stem(first))
      ++last;
    if (last == first + 1) --last;
    runs.push_back(type.members[members[first]] + (last > first ? ".." + type.members[members[last]] : ""));
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

bool is_pattern(const Word& word) { return word.function->text.find("{0}") != std::string::npos; }

class ClauseText {
 public:
  ClauseText(const Subject& subject, const Vocabulary& vocabulary, const Clause& clause, bool may_use_at)
      : subject_(subject) {
    std::vector<Literal> literals = clause.literals;
    const auto is_guard = [&](const Literal& each) {
      return each.relation == Literal::Relation::Among && !each.positive && vocabulary.is_left_label(each.a);
    };
    std::stable_partition(literals.begin(), literals.end(), is_guard);
    const Word* process = is_guard(literals[0]) ? literals[0].a->args[0] : nullptr;
    if (may_use_at && process != nullptr && process->is_variable() && literals.size() > 1 &&
        literals[0].members[0] != model::kIdle &&
        std::all_of(literals.begin(), literals.end(),
                    [&](const Literal& each) { return suits(each.a, process) && suits(each.b, process); })) {
      names_[self_ = process] = "self";
      at = "at " + members_text(*literals[0].a->type(), literals[0].members);
      literals.erase(literals.begin());
    }
    std::vector<std::string> binders;
    for (const Word* variable : clause.variables) {
      if (variable != self_) binders.push_back(name(variable) + " in " + to_string(variable->type()));
    }
    // A premise reads best without a `not`.
    const auto last = std::max_element(literals.rbegin(), literals.rend(), [](const Literal& a, const Literal& b) {
      return std::pair(a.positive, !a.has_constant()) < std::pair(b.positive, !b.has_constant());
    });
    std::vector<std::string> premises;
    std::vector<std::string> conclusions;
    for (const Literal& each : literals) {
      const bool concludes =
          &each == &*last || (each.positive && each.relation != Literal::Relation::Less && !each.has_constant());
      concludes ? conclusions.push_back(text(each, each.positive)) : premises.push_back(text(each, !each.positive));
    }
    if (!binders.empty()) start = fmt::format("forall {}. ", fmt::join(binders, ", "));
    if (!premises.empty()) start += fmt::format("{} => ", fmt::join(premises, " and "));
    conclusion = fmt::format("{}", fmt::join(conclusions, " or "));
    has_or = conclusions.size() > 1;
    std::vector<std::string> words;
    for (const Literal* each : {&literals[0], &*last}) {
      for (const Word* side : {each->a, each->b}) add_words(side, words);
    }
    for (std::size_t i = 0; words.size() < 2 && i < literals.size(); ++i) add_words(literals[i].a, words);
    if (words.empty()) words = {"numbers"};
    words.resize(std::min(words.size(), kWordsInAName));
    const bool pairs = last->b != nullptr && last->relation == Literal::Relation::Equal && words.size() == 1 &&
                       last->positive && last->a->function != last->b->function && !last->has_constant() &&
                       !last->a->is_variable() && !last->b->is_variable();
    topic = fmt::format("{}{}", pairs ? "same_" : words.size() < 2 ? "about_" : "", fmt::join(words, "_"));
  }

  std::string at;
  std::string start;
  std::string conclusion;
  bool has_or = false;
  std::string topic;

 private:
  static constexpr std::size_t kWordsInAName = 3;

  static void add_words(const Word* word, std::vector<std::string>& words) {
    if (word == nullptr) return;
    const std::string& text = word->function->text;
    const std::string last = text.substr(text.rfind('.') + 1);
    const bool is_name = !last.empty() && text.find(' ') == std::string::npos &&
                         word->function->form != Function::Form::Suffix && !word->function->is_constant;
    if (is_name && std::count(words.begin(), words.end(), last) == 0) words.push_back(last);
    for (const Word* arg : word->args) add_words(arg, words);
  }

  // Under an `at` key, a local that is a map is always the process's own.
  static bool suits(const Word* word, const Word* process) {
    if (word == nullptr) return true;
    if (word->function->form == Function::Form::Local && word->args.size() > 1 + word->function->inner_keys &&
        word->args[0] != process)
      return false;
    return std::all_of(word->args.begin(), word->args.end(), [&](const Word* arg) { return suits(arg, process); });
  }

  const std::string& name(const Word* variable) {
    if (names_.contains(variable)) return names_[variable];
    const model::Kind kind = variable->type()->kind;
    const std::string letters = kind == model::Kind::Pid   ? "pqrw"
                                : kind == model::Kind::Ref ? "nmxy"
                                : kind == model::Kind::Int ? "ijkz"
                                                           : "uvwx";
    const auto is_taken = [&](const std::string& each) {
      return subject_.names.contains(each) ||
             std::any_of(names_.begin(), names_.end(), [&](const auto& other) { return other.second == each; });
    };
    const auto free = std::find_if(letters.begin(), letters.end(), [&](char letter) { return !is_taken({letter}); });
    const std::string made = model::unused_name({free == letters.end() ? letters[0] : *free}, is_taken);
    return names_[variable] = made;
  }

  std::string alone(const Word& word) {
    const std::string whole = text(word);
    return word.function->text.starts_with("(") ? whole.substr(1, whole.size() - 2) : whole;
  }
  std::string operand(const Word* word) {
    return word->function->text.starts_with("(if ") ? text(*word) : alone(*word);
  }

  std::vector<std::string> keys(const Word& word) {
    std::vector<std::string> all;
    const auto form = word.function->form;
    const bool skips = form == Function::Form::Field || (form == Function::Form::Local && word.args[0] == self_);
    for (std::size_t i = skips ? 1 : 0; i < word.args.size(); ++i) all.push_back(alone(*word.args[i]));
    return all;
  }

  std::string entry(const Word& word, std::vector<std::string> keys) {
    const Function& function = *word.function;
    std::vector<std::string> pieces(keys.end() - function.inner_keys, keys.end());
    keys.resize(keys.size() - function.inner_keys);
    const std::string whole = (function.form == Function::Form::Field ? text(*word.args[0]) + "." : "") + function.text;
    pieces.insert(pieces.begin(), keys.empty() ? whole : fmt::format("{}[{}]", whole, fmt::join(keys, ", ")));
    std::string text = function.part;
    for (std::size_t i = 0; i < pieces.size(); ++i) text.replace(text.find(fmt::format("{{{}}}", i)), 3, pieces[i]);
    return text;
  }

  std::string text(const Word& word) {
    switch (word.function->form) {
      case Function::Form::Bound: return name(&word);
      case Function::Form::Suffix:
        return (word.args[0]->function->text.starts_with("{0}") ? "(" + text(*word.args[0]) + ")"
                                                                : text(*word.args[0])) +
               word.function->text;
      case Function::Form::Call:
        if (is_pattern(word)) return fmt::format(fmt::runtime(word.function->text), text(*word.args[0]));
        return fmt::format("{}({})", word.function->text, fmt::join(keys(word), ", "));
      default: return entry(word, keys(word));
    }
  }

  std::string truth(const Word& word, bool holds) {
    const auto form = word.function->form;
    const std::size_t own = form == Function::Form::Local || form == Function::Form::Field ? 1 : 0;
    if (is_pattern(word)) return holds ? alone(word) : "not " + text(word);
    if (word.function->part.ends_with(" != none)")) {
      const std::string test = text(word);
      return test.substr(1, test.rfind(" != none)") - 1) + (holds ? " != none" : " == none");
    }
    if (form == Function::Form::Call || word.args.size() != own + 1 || word.function->part != "{0}")
      return (holds ? "" : "not ") + text(word);
    auto all = keys(word);
    const std::string member = all.back();
    all.pop_back();
    return fmt::format("{} {}in {}", member, holds ? "" : "not ", entry(word, all));
  }

  std::string among(const Word& word, std::vector<int> members, bool holds) {
    const model::Type& type = *word.type();
    if (holds ? 4 * members.size() > 3 * type.members.size() : 2 * members.size() >= type.members.size()) {
      std::vector<int> others;
      for (int member = 0; member < std::ssize(type.members); ++member) {
        if (std::count(members.begin(), members.end(), member) == 0) others.push_back(member);
      }
      if (!others.empty()) std::tie(members, holds) = std::pair(others, !holds);
    }
    if (members.size() == 1) return fmt::format("{} {} {}", text(word), holds ? "==" : "!=", type.members[members[0]]);
    return fmt::format("{} {}in {{{}}}", text(word), holds ? "" : "not ", members_text(type, members));
  }

  std::string text(const Literal& literal, bool holds) {
    if (literal.witness == nullptr) return atom(literal, holds);
    const std::string witness = name(literal.witness);
    return fmt::format("(exists {} in {}. {}{})", witness, to_string(literal.witness->type()),
                       literal.guard != nullptr ? truth(*literal.guard, true) + " and " : "", atom(literal, true));
  }

  std::string atom(const Literal& literal, bool holds) {
    const Word* a = literal.a;
    const Word* b = literal.b;
    switch (literal.relation) {
      case Literal::Relation::Holds: return truth(*a, holds);
      case Literal::Relation::Among: return among(*a, literal.members, holds);
      case Literal::Relation::Less: return holds ? operand(a) + " < " + operand(b) : operand(b) + " <= " + operand(a);
      case Literal::Relation::Equal: break;
    }
    if (a->function->is_constant || a->function->form == Function::Form::Suffix) std::swap(a, b);
    if (a->function->is_constant) std::swap(a, b);
    return fmt::format("{} {} {}", operand(a), holds ? "==" : "!=", operand(b));
  }

  const Subject& subject_;
  const Word* self_ = nullptr;
  std::map<const Word*, std::string> names_;
};

std::string conjunction_text(const std::vector<std::pair<std::string, bool>>& parts) {
  std::string text;
  for (const auto& [part, is_loose] : parts)
    text += (text.empty() ? "" : " and ") + (is_loose && parts.size() > 1 ? "(" + part + ")" : part);
  return text;
}

}  // namespace

std::vector<check::Suggestion> worded(const Subject& subject, const Vocabulary& vocabulary,
                                      const std::vector<Clause>& clauses) {
  std::map<std::string, std::map<std::string, std::vector<ClauseText>>> groups;  // by `at` key and start
  for (const Clause& clause : clauses) {
    const ClauseText best(subject, vocabulary, clause, true);
    const ClauseText text = subject.keys.contains(best.at) ? ClauseText(subject, vocabulary, clause, false) : best;
    groups[text.at][!text.start.ends_with("=> ") && text.at.empty() ? text.start + text.topic : text.start].push_back(
        text);
  }
  std::vector<check::Suggestion> all;
  std::set<std::string> taken = subject.keys;
  for (const auto& [at, starts] : groups) {
    std::vector<std::pair<std::string, bool>> formulas;
    for (const auto& [key, texts] : starts) {
      std::vector<std::pair<std::string, bool>> conclusions;
      for (const ClauseText& text : texts) conclusions.emplace_back(text.conclusion, text.has_or);
      formulas.emplace_back(texts[0].start + conjunction_text(conclusions),
                            !texts[0].start.empty() || (texts.size() == 1 && texts[0].has_or));
      if (!at.empty()) continue;
      const std::string& stem = texts[0].topic;
      std::string name = stem;
      for (int number = 2; !taken.insert(name).second; ++number) name = fmt::format("{}_{}", stem, number);
      all.push_back({name, formulas.back().first});
    }
    if (!at.empty()) all.push_back({at, conjunction_text(formulas)});
  }
  return all;
}

}  // namespace simsmt::infer
