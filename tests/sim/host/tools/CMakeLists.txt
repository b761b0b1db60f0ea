bigboard_tests()
add_dependencies(tests_sim_host_tools bigboard firmware)
