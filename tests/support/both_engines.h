// Whether an object's code can fail, as each engine sees it.
#pragma once

#include <gtest/gtest.h>

#include "support/checked.h"

namespace simsmt::testing {

// Gives the exit code of `compare`, for one call.
inline int run_once(const Sandbox& folder, const std::string& file) {
  return folder.simsmt({"compare", file, file, "--processes", "1", "--calls", "1"}).exit_code;
}

// Both engines must say so, of the file and of what `show` makes of it.
inline void expect_failure(const std::string& object, bool fails) {
  SCOPED_TRACE(object);
  const Sandbox folder;
  folder.write("shown.yaml", folder.simsmt({"show", folder.write("o.yaml", object)}).out);
  for (const char* file : {"o.yaml", "shown.yaml"}) {
    EXPECT_EQ(Checked(folder, file, {"--jobs", "1"}).verdict(), fails ? "failed" : "proved") << file;
    EXPECT_EQ(run_once(folder, file), fails ? 1 : 0) << file;
  }
}

}  // namespace simsmt::testing
