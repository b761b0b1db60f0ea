#pragma once

#include <memory>

#include "ui/web/jobs/worker.hpp"
#include "ui/window/bench/fitted_recording.hpp"

namespace bigboard::web {

/// Calls bench::fit_recording() in a Web Worker. The bird's table is kept until the page closes.
std::unique_ptr<bench::FitJob> start_fit_job(const bench::FitRequest& request);

/// The worker's side of that job.
void fit_in_worker(std::string_view request, const Send& send);

}  // namespace bigboard::web
