// What fuzzing, the generator, mutants and files pasted from elsewhere have shown.
#include <gtest/gtest.h>

#include "support/run.h"

namespace simsmt::testing {
namespace {

class Finds : public ::testing::Test {
 protected:
  // Of `check` on the object, which must be the same for what `show` prints of it.
  int verdict_also_when_printed(const std::string& object) const {
    const int verdict = folder_.simsmt({"check", folder_.write("object.yaml", object)}).exit_code;
    const Outcome shown = folder_.simsmt({"show", "object.yaml"});
    const Outcome again = folder_.simsmt({"check", folder_.write("printed.yaml", shown.out)});
    EXPECT_EQ(again.exit_code, verdict) << shown.out << shown.err << again.err;
    return verdict;
  }

  Sandbox folder_;
};

TEST_F(Finds, AWriteToAMemberOfASetIsPrintedAsAPlace) {
  const std::string object = R"(object: o
shared:
  s: set[int]
methods:
  m(): |
    A: s[1] := true; swap(s[2], true)
    B: return
invariants:
  few: 3 not in s
)";
  EXPECT_EQ(verdict_also_when_printed(object), 0);
  EXPECT_EQ(verdict_also_when_printed(replaced(object, "3 not", "2 not")), 1);
}

TEST_F(Finds, AnArgumentThatADefinitionIgnoresStillFailsWhenPrinted) {
  const std::string object = R"(object: o
shared:
  n: int
define:
  one(x): 1
methods:
  m(): |
    A: n := one(1 / n)
    B: return
)";
  EXPECT_EQ(verdict_also_when_printed(object), 1);
  EXPECT_EQ(verdict_also_when_printed(replaced(object, "1 / n", "1 / max(n, 1)")), 0);
}

TEST_F(Finds, ACasOnALocalCanBeAStatementOfItsOwn) {
  const std::string object = R"(object: o
local:
  r: int
methods:
  m(): |
    A: cas(r, 0, 1)
    B: return r
)";
  folder_.write("cas.yaml", object);
  const auto compared_with = [&](const std::string& code) {
    folder_.write("plain.yaml", replaced(object, "cas(r, 0, 1)", code));
    return folder_.simsmt({"compare", "cas.yaml", "plain.yaml", "--processes", "1", "--calls", "1"}).exit_code;
  };
  EXPECT_EQ(compared_with("r := 1"), 0);
  EXPECT_EQ(compared_with("skip"), 1);
}

TEST_F(Finds, WhatAPasteLeavesBehindIsNamed) {
  const std::string object = read_file(project_root() / "objects/hwq.yaml");
  for (const auto& [text, cause] : {std::pair("```yaml\n" + object + "```\n", "Markdown fence"),
                                    std::pair(replaced(object, "spec: ", "spec:\xC2\xA0"), "no-break space"),
                                    std::pair(replaced(object, "object: ", "object:\xC2\xA0"), "no-break space")}) {
    const Outcome outcome = folder_.simsmt({"show", folder_.write("pasted.yaml", text)});
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_TRUE(contains(outcome.err, cause)) << outcome.err;
  }
}

}  // namespace
}  // namespace simsmt::testing
