bigboard_library(PUBLIC sim_board tests_support)
target_compile_options(tests_rig PRIVATE -O0)
