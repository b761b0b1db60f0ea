if(BIGBOARD_HAS_WINDOW)
  bigboard_library(
    PUBLIC ui_system_environment ui_window_gui
    PRIVATE PkgConfig::PORTAUDIO PkgConfig::SOXR Threads::Threads ${CMAKE_DL_LIBS} ui_system_checkpoints
            ui_system_links
  )
  target_compile_options(ui_desktop PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
