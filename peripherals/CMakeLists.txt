bigboard_compile_for_speed()
bigboard_add_subfolders()
