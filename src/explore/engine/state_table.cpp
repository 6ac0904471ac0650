#include "explore/engine/state_table.h"

#include <cstring>
#include <thread>

namespace simsmt::explore {
namespace {

constexpr std::size_t kEntryBytes = sizeof(NodeId) + sizeof(Renaming);

}  // namespace

void StateTable::Shard::lock() {
  for (int tries = 0; busy.exchange(true, std::memory_order_acquire); ++tries) {
    if (tries > 100) std::this_thread::yield();
  }
}

bool StateTable::Equal::operator()(const Slot& slot, const Probe& probe) const {
  return slot.hash == probe.hash && std::string_view(slot.record + kEntryBytes, slot.length) == probe.key;
}

std::optional<StateTable::Entry> StateTable::find(std::string_view key, std::uint64_t hash) {
  Shard& shard = shards_[hash >> (64 - kShardBits)];
  const std::lock_guard lock(shard);
  const auto found = shard.slots.find(Probe{key, static_cast<std::uint32_t>(hash)});
  if (found == shard.slots.end()) return std::nullopt;
  Entry entry{.renaming = static_cast<Renaming>(found->record[sizeof(NodeId)])};
  std::memcpy(&entry.node, found->record, sizeof(NodeId));
  return entry;
}

void StateTable::insert(std::string_view key, std::uint64_t hash, Entry entry) {
  Shard& shard = shards_[hash >> (64 - kShardBits)];
  const std::lock_guard lock(shard);
  const Probe probe{key, static_cast<std::uint32_t>(hash)};
  if (shard.slots.contains(probe)) return;
  const std::size_t length = kEntryBytes + key.size();
  if (shard.blocks.empty() || shard.blocks.back().size() + length > shard.blocks.back().capacity()) {
    const std::size_t room = std::size_t{512} << std::min<std::size_t>(shard.blocks.size(), 7);
    shard.blocks.emplace_back().reserve(std::max(room, length));
  }
  std::vector<char>& block = shard.blocks.back();
  block.resize(block.size() + length);
  char* record = block.data() + block.size() - length;
  std::memcpy(record, &entry.node, sizeof(NodeId));
  record[sizeof(NodeId)] = static_cast<char>(entry.renaming);
  key.copy(record + kEntryBytes, key.size());
  shard.slots.insert({record, probe.hash, static_cast<std::uint32_t>(key.size())});
}

std::int64_t StateTable::size() const {
  std::int64_t total = 0;
  for (const Shard& shard : shards_) total += std::ssize(shard.slots);
  return total;
}

}  // namespace simsmt::explore
