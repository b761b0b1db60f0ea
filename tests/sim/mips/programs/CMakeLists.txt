pkg_check_modules(unicorn REQUIRED IMPORTED_TARGET unicorn)
bigboard_tests(tests_sim_mips_rig sim_image PkgConfig::unicorn)
