#include "ui/web/jobs/fit_job.hpp"

#include <cmath>

#include "sim/base/io/error.hpp"
#include "ui/web/jobs/parcel.hpp"

namespace bigboard::web {
namespace {

/// The first value of each message from the worker.
enum class FitMessage : char { progress, result };

std::string packed(const bench::FitRequest& request) {
  const syrinx::Bird bird = request.bird.value_or(syrinx::Bird());
  ParcelWriter parcel;
  parcel(request.file.string(), request.excerpt, bird.name, bird.sides, bird.trachea);
  return parcel.bytes();
}

bench::FitRequest unpacked_request(ParcelReader parcel) {
  std::string file;
  Excerpt excerpt;
  syrinx::Bird bird;
  parcel(file, excerpt, bird.name, bird.sides, bird.trachea);
  return {file, excerpt, bird.sides.empty() ? std::nullopt : std::optional(bird)};
}

class FitInWorker : public bench::FitJob {
 public:
  explicit FitInWorker(const bench::FitRequest& request)
      : request_(request), worker_("fit", packed(request)) {}

  std::shared_ptr<const bench::FittedRecording> take() override {
    std::vector<std::string> messages;
    const bool is_running = worker_.receive(messages);
    for (const std::string& message : messages) {
      read(ParcelReader(message));
    }
    if (is_running) {
      return nullptr;
    }
    worker_.keep_files();
    if (!result_) {
      throw UserError("{}", worker_.failure());
    }
    return result_;
  }

  [[nodiscard]] std::string stage() const override { return stage_; }
  [[nodiscard]] double share_done() const override { return share_done_; }

 private:
  void read(ParcelReader parcel) {
    FitMessage kind{};
    parcel(kind);
    if (kind == FitMessage::progress) {
      parcel(stage_, share_done_);
      return;
    }
    syrinx::Recording recording = syrinx::Recording::unpack(parcel);
    syrinx::Table table;
    syrinx::Fit fit;
    syrinx::BoardSong song;
    std::string note;
    parcel(table.bird.name, table.bird.sides, table.bird.trachea, table.grid, table.numbers);
    parcel(fit.path, fit.resynthesis, fit.score, note);
    parcel(song.text, song.sound, song.score, song.warnings);
    result_ = std::make_shared<bench::FittedRecording>(bench::FittedRecording::assemble(
        request_, std::move(recording), std::move(table), std::move(fit), std::move(song), note));
  }

  bench::FitRequest request_;
  Worker worker_;
  std::string stage_ = "Reading";
  double share_done_ = 0;
  std::shared_ptr<const bench::FittedRecording> result_;
};

}  // namespace

std::unique_ptr<bench::FitJob> start_fit_job(const bench::FitRequest& request) {
  return std::make_unique<FitInWorker>(request);
}

void fit_in_worker(std::string_view request, const Send& send) {
  std::string last_sent;
  const auto on_progress = [&](const char* stage, double share) {
    ParcelWriter message;
    message(FitMessage::progress, std::string(stage), std::floor(100 * share) / 100);
    if (message.bytes() != last_sent) {
      last_sent = message.bytes();
      send(last_sent);
    }
    return true;
  };
  const bench::FittedRecording fitted =
      bench::fit_recording(unpacked_request(ParcelReader(request)), "/cache", on_progress);

  ParcelWriter result;
  result(FitMessage::result);
  fitted.recording.pack(result);
  const syrinx::Table& table = fitted.table;
  result(table.bird.name, table.bird.sides, table.bird.trachea, table.grid, table.numbers);
  result(fitted.fit.path, fitted.fit.resynthesis, fitted.fit.score, fitted.note);
  result(fitted.song.text, fitted.song.sound, fitted.song.score, fitted.song.warnings);
  send(result.bytes());
}

}  // namespace bigboard::web
