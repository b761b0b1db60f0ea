bigboard_built_in_program()
