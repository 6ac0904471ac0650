// A search may propose anything. None of it may close a goal that does not follow.
#include "solver/judge.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include "solver/decide.h"

namespace simsmt::solver {
namespace {

class Judging : public ::testing::Test {
 protected:
  Term at(Term key) { return terms.apply(good, {key}); }
  Term for_all() {
    const Term x = terms.variable(sort, "x");
    return terms.forall(x, at(x));
  }
  bool closes(const Query& query, const Goal& goal, const std::vector<Lemma>& lemmas) {
    Judge judge(court, query, goal);
    judge.close_by(lemmas, std::vector(judge.open()), 100'000);
    return judge.ruling({Status::Proved}).status == Status::Proved;
  }

  logic::Terms terms;
  Z3Context context;
  Court court{terms, context, 0};
  logic::Sort sort = terms.sort({logic::SortInfo::Kind::Open, "thing"});
  const logic::Symbol* good = terms.symbol({"good", {sort}, terms.bool_sort()});
  Term a = terms.apply(terms.symbol({"a", {}, sort}));
  Term b = terms.apply(terms.symbol({"b", {}, sort}));
};

TEST_F(Judging, TakesOnlyInstancesOfTheFactsThatTheGoalMayUse) {
  const Query query{{{"all", for_all()}}};
  const Lemma at_a = court.lemmas.instance(Lemmas::given(for_all()), {a});
  EXPECT_TRUE(closes(query, {1, at(a)}, {at_a}));
  EXPECT_FALSE(closes(query, {1, at(b)}, {at_a}));
  EXPECT_THROW(closes(query, {0, at(a)}, {at_a}), std::logic_error);
}

TEST_F(Judging, RefusesValuesThatDoNotFit) {
  for (const Term value : {terms.integer(0), terms.constant(sort, 0), terms.variable(sort, "y")})
    EXPECT_THROW(court.lemmas.instance(Lemmas::given(for_all()), {value}), std::logic_error);
  EXPECT_THROW(court.lemmas.instance(Lemmas::given(for_all()), {a, b}), std::logic_error);
}

TEST_F(Judging, GetsNothingFromWhatIsOnlySupposed) {
  const Lemma at_a = court.lemmas.instance(Lemmas::supposed(for_all()), {a});
  EXPECT_FALSE(closes({}, {0, at(a)}, {at_a, Lemmas::supposed(at(a)), court.lemmas.witness(for_all())}));
  EXPECT_TRUE(closes({}, {0, terms.implies(for_all(), at(a))}, {at_a}));
}

TEST_F(Judging, GivesEachFalseQuantifierItsOwnWitness) {
  const Term x = terms.variable(sort, "x");
  const Term none = terms.forall(x, terms.negate(at(x)));
  const Query query{{{"mixed", terms.all({terms.negate(for_all()), terms.negate(none)})}}};
  EXPECT_FALSE(
      closes(query, {1, terms.truth(false)},
             {Lemmas::given(query.facts[0].formula), court.lemmas.witness(for_all()), court.lemmas.witness(none)}));
}

TEST_F(Judging, TheLawOfRemaindersIsTrue) {
  constexpr int kFar = 9;
  for (int modulus = -2; modulus <= 4; ++modulus) {
    for (int from = -kFar; from <= kFar; ++from) {
      for (int to = -kFar; to <= kFar; ++to) {
        const Lemma law = court.lemmas.remainder(terms.integer(from), terms.integer(to), terms.integer(modulus));
        ASSERT_EQ(terms.implies(law.guard(), law.formula()), terms.truth(true)) << from << " " << to << " " << modulus;
      }
    }
  }
}

TEST_F(Judging, KnowsOfARemainderOnlyItsLaw) {
  const auto number = [&](const char* name) { return terms.apply(terms.symbol({name, {}, terms.int_sort()})); };
  const Term x = number("x");
  const Term size = number("size");
  const Term next = terms.arithmetic(logic::Op::Add, x, terms.integer(1));
  const auto rest = [&](Term of) { return terms.arithmetic(logic::Op::Modulo, of, size); };
  const auto differs_above = [&](int least) {
    const Query query;
    const Goal goal{0, terms.implies(terms.compare(logic::Op::Less, terms.integer(least), size),
                                     terms.negate(terms.equal(rest(x), rest(next))))};
    Judge judge(court, query, goal);
    return judge.close_by({court.lemmas.remainder(terms.integer(0), x, size), court.lemmas.remainder(x, next, size)},
                          std::vector(judge.open()), 100'000, true);
  };
  EXPECT_TRUE(differs_above(1));
  EXPECT_FALSE(differs_above(0));
}

TEST_F(Judging, WaitsLessOnceAGoalIsFalseAndOneHasRunOutOfTime) {
  const Term wrong = at(a);
  const Searches stuck{[](Court&) { return [](Judge&) {}; },
                       [&](Judge& judge, const Report&) {
                         if (judge.goal.formula != wrong) pause();
                         return Answer{Status::Failed};
                       }};
  const auto last_reason = [&](Term first) {
    return decide(terms, {{{}, 0, {{0, first}, {0, at(b)}, {0, for_all()}}}}, {stuck, 1, 1.1})[0][2].reason;
  };
  EXPECT_EQ(last_reason(wrong), "no answer within 1 s");
  EXPECT_EQ(last_reason(terms.truth(true)), "no answer within 1.1 s");
}

TEST_F(Judging, DoesNotBelieveASearch) {
  const Searches liar{[](Court&) { return [](Judge&) {}; },
                      [](Judge&, const Report& interim) {
                        interim({Status::Proved});
                        return Answer{Status::Proved};
                      }};
  const auto answers = decide(terms, {{{{"a", at(a)}}, 1, {{1, at(b)}, {1, at(a)}}}}, {liar});
  EXPECT_EQ(answers[0][0].status, Status::Unknown);
  EXPECT_EQ(answers[0][1].status, Status::Proved);
}

}  // namespace
}  // namespace simsmt::solver
