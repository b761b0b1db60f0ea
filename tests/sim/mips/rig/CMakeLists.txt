bigboard_library(PUBLIC sim_mips tests_support)
target_compile_options(tests_sim_mips_rig PRIVATE -O0)
