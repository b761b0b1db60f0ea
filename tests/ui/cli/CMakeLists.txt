bigboard_tests(nlohmann_json::nlohmann_json sim_signal)
add_dependencies(tests_ui_cli bigboard firmware)
