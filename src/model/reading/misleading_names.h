// Names in an object's code that do not mean what they seem to. Files of format 1 may hold them, so they get a note
// and are not refused.
#pragma once

#include <map>

#include "model/reading/document.h"

namespace simsmt::model {

// What to tell the user, each with the first place that it holds for. Code that does not parse is passed over.
std::map<std::string, Span> misleading_names(const Yaml& document);

}  // namespace simsmt::model
