bigboard_library(PUBLIC sim_loader sim_probes tests_support)
target_compile_options(tests_firmware_bench PRIVATE -O1)
