// Writes the wave file within its time window.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

#include "model.h"
#include "verilated_vcd_c.h"

namespace ccdbench {

class Waves {
 public:
  Waves(Model& model, const std::string& path, Time from, Time to) : model{model}, from{from}, to{to} {
    model.openWaves(path, &file);
  }

  // The design holds its present values from `now` until `next`.
  void record(Time now, Time next) {
    if (next <= from || now > to) return;
    const Time start = std::max(now, from);
    model.dumpWaves(start);
    if (next > to && start < to) model.dumpWaves(to);
  }

  // Returns what went wrong in writing, if anything did.
  std::string close() {
    model.closeWaves();
    return file.error ? std::strerror(file.error) : "";
  }

 private:
  // Verilator treats a failed write as fatal while it holds the file's lock, so the failure is kept for later.
  struct File final : VerilatedVcdFile {
    int descriptor = -1;
    int error = 0;

    // The testbench has just emptied it. Were it truncated here, ext4 would write all of it to disk on closing.
    bool open(const std::string& path) override {
      descriptor = ::open(path.c_str(), O_CREAT | O_WRONLY | O_NONBLOCK | O_CLOEXEC, 0666);
      return descriptor >= 0;
    }

    void close() override {
      if (::close(descriptor) != 0 && !error && errno != EINTR) error = errno;
    }

    ssize_t write(const char* bytes, ssize_t length) override {
      if (error) return length;
      const ssize_t written = ::write(descriptor, bytes, length);
      if (written >= 0 || errno == EAGAIN || errno == EINTR) return written;
      error = errno;
      return length;
    }
  };

  Model& model;
  File file;
  const Time from, to;
};

}  // namespace ccdbench
