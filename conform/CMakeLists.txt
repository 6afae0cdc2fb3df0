# adapter.c is not here: it is part of libsegsim.
segsim_layer(conform
  SOURCES
    bench.c
    calls.c
    check.c
    evidence.c
    journal.c
    judge.c
    patterns.c
    picture.c
    plan.c
    probe.c
    script.c
    starter.c
    stopwatch.c
    subject.c
    suite.c
    words.c
    checks/cold.c
    checks/corners.c
    checks/cost.c
    checks/faults.c
    checks/features.c
    checks/features_drive.c
    checks/features_watchdog.c
    checks/oddities.c
    checks/pixels.c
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
