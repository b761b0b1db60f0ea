bigboard_library(PUBLIC sim_board sim_debug PRIVATE nlohmann_json::nlohmann_json)
