// Records the changes of a list of signals into arrays that JavaScript owns.
#pragma once

#include <algorithm>

#include "model.h"

namespace ccdbench {

class Capture {
 public:
  struct Buffer {
    double* times;
    uint32_t* channels;
    double* values;
    size_t capacity;
  };

  // A signal of up to 64 bits lies within one aligned word, so one comparison covers up to eight signals.
  void addChannel(const uint8_t* memory, size_t bitOffset, unsigned width, bool real) {
    const uint8_t* at = memory + bitOffset / 64 * 8;
    const unsigned shift = bitOffset % 64;
    const uint64_t mask = (~uint64_t{0} >> (64 - width)) << shift;
    // A signal that is listed twice gets a second entry for its word.
    const auto fits = [&](const Word& word) { return word.at == at && !(word.mask & mask); };
    const size_t index = std::find_if(words.begin(), words.end(), fits) - words.begin();
    if (index == words.size()) {
      words.push_back({at, 0, 0});
      owners.resize(owners.size() + 64);
    }
    words[index].mask |= mask;
    std::fill_n(&owners[64 * index + shift], width, static_cast<uint32_t>(channels.size()));
    channels.push_back({at, mask, shift, real});
  }

  // Starts on an empty buffer, and returns how many changes the last one holds.
  size_t swap(Buffer next) {
    buffer = next;
    return std::exchange(count, 0);
  }

  // Leaves room for one more time step and one flush.
  bool full() const { return count + 2 * channels.size() >= buffer.capacity; }

  void record(Time now) {
    const double time = static_cast<double>(static_cast<int64_t>(now));
    if (!started) return recordAll(time);
    size_t filled = count;
    const uint32_t* owner = owners.data();
    for (Word& word : words) {
      const uint64_t bits = load<uint64_t>(word.at);
      uint64_t changed = (bits ^ word.last) & word.mask;
      word.last = bits;
      while (changed) {
        const uint32_t channel = owner[__builtin_ctzll(changed)];
        changed &= ~channels[channel].mask;
        put(filled++, time, channel, bits);
      }
      owner += 64;
    }
    count = filled;
  }

 private:
  struct Word {
    const uint8_t* at;
    uint64_t mask, last;
  };

  struct Channel {
    const uint8_t* at;
    uint64_t mask;
    unsigned shift;
    bool real;
  };

  void put(size_t index, double time, uint32_t number, uint64_t bits) {
    const Channel& channel = channels[number];
    buffer.times[index] = time;
    buffer.channels[index] = number;
    buffer.values[index] = channel.real ? load<double>(channel.at) : static_cast<int64_t>((bits & channel.mask) >> channel.shift);
  }

  void recordAll(double time) {
    started = true;
    for (Word& word : words) word.last = load<uint64_t>(word.at);
    for (uint32_t i = 0; i < channels.size(); ++i) put(count++, time, i, load<uint64_t>(channels[i].at));
  }

  std::vector<Word> words;
  std::vector<uint32_t> owners;  // For each bit of each word, its channel.
  std::vector<Channel> channels;
  Buffer buffer{};
  size_t count = 0;
  bool started = false;
};

}  // namespace ccdbench
