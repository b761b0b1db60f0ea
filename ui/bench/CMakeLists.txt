if(BIGBOARD_HAS_WINDOW)
  bigboard_library(PUBLIC sim_syrinx ui_audio ui_run ui_scope Threads::Threads
                   PRIVATE sim_toolchain)
endif()
