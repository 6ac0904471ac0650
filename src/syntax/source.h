// The text of an input file, and places in it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace simsmt::syntax {

// Always UTF-8 with "\n" line ends, however the file was saved.
class Source {
 public:
  Source(std::string name, std::string text);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  int line_of(std::size_t offset) const;    // from 1
  int column_of(std::size_t offset) const;  // from 1, in characters
  std::string_view line(int number) const;  // without its line end
  int line_count() const { return static_cast<int>(line_starts_.size()); }

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
};
using SourceRef = std::shared_ptr<const Source>;

// The bytes [begin, end) of a source. Code that a construction adds may have no source.
struct Span {
  SourceRef source;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string file() const { return source ? source->name() : std::string(); }
  int line() const { return source ? source->line_of(begin) : 0; }
  int column() const { return source ? source->column_of(begin) : 0; }
  std::string file_and_line() const;  // "objects/hwq.yaml:17"
  std::string text() const;           // on one line, without comments
  Span through(const Span& last) const { return {source, begin, last.end}; }
};

// Both throw InputError. `named_at` is blamed if the file cannot be read.
SourceRef decode_source(std::string name, std::string_view bytes);
SourceRef read_source(const std::filesystem::path& path, const Span& named_at = {});

}  // namespace simsmt::syntax
