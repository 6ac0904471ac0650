#pragma once

#include "check/result.h"
#include "infer/subject.h"

namespace simsmt::infer {

// How a proof in `folder` names the file: never by a bare word, which may be a shipped name.
std::string path_from(const std::filesystem::path& folder, const std::filesystem::path& file);

// The text of the proof for a file in `folder`, with these conjuncts at the end of its relation. Nothing else changes,
// except the paths of other files if the folder is another one.
std::string completed_text(const Subject& subject, const std::vector<check::Suggestion>& conjuncts,
                           const std::filesystem::path& folder);

}  // namespace simsmt::infer
