# The window's state, layout and hit-testing, which need no SDL.
segsim_layer(view
  SOURCES
    history/phrases.c
    history/recall.c
    history/record.c
    history/series.c
    view/actions.c
    view/face.c
    view/form.c
    view/hit.c
    view/keyboard.c
    view/keys.c
    view/layout/panes.c
    view/layout/pieces.c
    view/layout/screens.c
    view/menus.c
    view/plot.c
    view/pointer.c
    view/rows.c
    view/session.c
    view/settings.c
    view/state.c
    view/summary.c
    view/teaching.c
    view/tips.c
    view/traffic.c
    view/travel.c
    view/view.c
    view/wording.c
    widgets/field.c
    widgets/list.c
    widgets/menu.c
  USES segsim_trace segsim_learn segsim_picture)

if(SEGSIM_WINDOW)
  pkg_check_modules(SDL IMPORTED_TARGET GLOBAL sdl2>=2.0.22 SDL2_ttf>=2.0.18)
  if(NOT SDL_FOUND)
    message(WARNING "SDL2 2.0.22 or SDL2_ttf 2.0.18 is missing, so segsim will have no window.")
  endif()
endif()

if(SEGSIM_WINDOW AND SDL_FOUND)
  segsim_layer(window
    SOURCES
      dialog.c
      display.c
      draw/bars.c
      draw/buttons.c
      draw/canvas.c
      draw/chip.c
      draw/controls.c
      draw/decoded.c
      draw/frame.c
      draw/glass.c
      draw/lanes.c
      draw/lists.c
      draw/overlays.c
      draw/painter.c
      draw/scope.c
      draw/screens.c
      draw/type.c
      events.c
      job.c
      loop.c
      saving.c
      watch.c
      window.c
    USES segsim_view segsim_gif PkgConfig::SDL)
endif()
