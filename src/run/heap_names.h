// Every heap numbers its records from 1. Where those of two heaps would print alike, their names say whose they are.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "model/proof.h"
#include "run/value.h"

namespace simsmt::run {

class HeapNames {
 public:
  explicit HeapNames(const model::Object& object);  // a construction has a heap for each part
  explicit HeapNames(const model::Proof& proof);

  // The type to print a value by.
  model::TypeRef shown(const model::TypeRef& type) const;
  std::string text(const Value& value, const model::TypeRef& type) const { return to_string(value, shown(type)); }

 private:
  void qualify(const std::vector<std::pair<std::string, const model::Object*>>& owners);

  std::map<model::TypeRef, model::TypeRef> renamed_;
};

}  // namespace simsmt::run
