#include "infer/sketching/sorted_list.h"

#include <algorithm>

namespace simsmt::infer::sketching {
namespace {

struct Chain {
  const Event* event;
  std::vector<std::int64_t> addresses;  // after the event
};

std::vector<Chain> chains_of(const SortedList& list, const Traces& traces) {
  std::vector<Chain> chains;
  for (const Trace& trace : traces) {
    for (const Event& event : trace.events) chains.push_back({&event, list.inner_addresses(event.after)});
  }
  return chains;
}

bool rises(const Slot& key, const std::vector<Chain>& chains) {
  const auto is_sorted = [&](const Chain& chain) {
    const auto is_no_less = [&](std::int64_t a, std::int64_t b) {
      return key.of(chain.event->after, a) >= key.of(chain.event->after, b);
    };
    return std::adjacent_find(chain.addresses.begin(), chain.addresses.end(), is_no_less) == chain.addresses.end();
  };
  return std::all_of(chains.begin(), chains.end(), is_sorted) &&
         std::any_of(chains.begin(), chains.end(), [](const Chain& chain) { return chain.addresses.size() > 2; });
}

bool is_mark(const Slot& flag, const std::vector<Chain>& chains) {
  bool is_set = false;
  for (const auto& [event, addresses] : chains) {
    for (const std::int64_t address : addresses) {
      if (flag.of(event->before, address) > flag.of(event->after, address)) return false;
      is_set = is_set || flag.of(event->before, address) < flag.of(event->after, address);
    }
  }
  return is_set;
}

}  // namespace

std::vector<std::int64_t> SortedList::inner_addresses(const run::State& state) const {
  constexpr std::size_t kLongest = 100;  // it may be a ring
  std::vector<std::int64_t> addresses;
  const std::int64_t first = state.shared(start).number();
  const std::int64_t end = tail ? state.shared(*tail).number() : 0;
  for (std::int64_t n = head ? link.of(state, first) : first; n != end && addresses.size() < kLongest;
       n = link.of(state, n))
    addresses.push_back(n);
  return addresses;
}

std::optional<SortedList> sorted_list_of(const model::Object& object, const model::Record& record,
                                         const std::vector<int>& roots, const Traces& traces) {
  for (const int start : variables_of(object, record, false)) {
    SortedList list{.start = start};
    for (const int root : roots) (root == start ? list.head : list.tail) = root;
    for (const Slot& link : slots_of(object, record, record.type)) {
      list.link = link;
      const std::vector<Chain> chains = chains_of(list, traces);
      for (const Slot& key : slots_of(object, record, basic_type(model::Kind::Int))) {
        if (!rises(key, chains)) continue;
        list.key = key;
        for (const Slot& flag : slots_of(object, record, basic_type(model::Kind::Bool))) {
          if (is_mark(flag, chains)) list.mark = flag;
        }
        return list;
      }
    }
  }
  return std::nullopt;
}

}  // namespace simsmt::infer::sketching
