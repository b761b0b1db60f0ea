bigboard_library(PUBLIC sim_board PRIVATE nlohmann_json::nlohmann_json)
