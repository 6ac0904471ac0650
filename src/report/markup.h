#pragma once

#include <string>
#include <string_view>

namespace simsmt::report {

// Any bytes as text of XML or HTML, also between the quotes of an attribute. What XML forbids becomes U+FFFD.
std::string markup_text(std::string_view bytes);

}  // namespace simsmt::report
