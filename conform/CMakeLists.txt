# adapter.c is not here: it is part of libsegsim.
segsim_layer(conform
  SOURCES
    evidence.c
    patterns.c
    probe.c
    starter.c
    suite.c
    bench/bench.c
    bench/calls.c
    bench/drawing.c
    bench/journal.c
    bench/judge.c
    bench/picture.c
    bench/plan.c
    bench/script.c
    bench/stopwatch.c
    bench/subject.c
    bench/words.c
    checks/cold.c
    checks/corners.c
    checks/cost.c
    checks/faults.c
    checks/features.c
    checks/features_drive.c
    checks/features_watchdog.c
    checks/list.c
    checks/oddities.c
    checks/pixels.c
    checks/settings.c
    checks/traffic.c
    checks/warm.c
    reports/data.c
    reports/text.c
  USES segsim_live segsim_report)
target_include_directories(segsim_conform PRIVATE ${PROJECT_SOURCE_DIR}/include)
segsim_embed(segsim_conform STARTERS starters/arduino.txt starters/c.txt starters/optional.txt)

# A sanitized libsegsim needs its run-time library in the adapter too.
list(JOIN SEGSIM_SANITIZER_FLAGS " " sanitizers)
string(STRIP "-lsegsim ${sanitizers}" link_flags)
target_compile_definitions(segsim_conform PRIVATE "STARTER_LINK_FLAGS=\"${link_flags}\"")

install(FILES ${PROJECT_SOURCE_DIR}/include/segsim_conform.h
  DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/include)

add_subdirectory(drivers)
