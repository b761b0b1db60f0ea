bigboard_library(
  PUBLIC ui_system_run ui_system_stream
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::LIBEVENT Threads::Threads
)
