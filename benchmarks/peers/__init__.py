"""What a user would run instead. OR-Tools and HiGHS cannot share a process, so import only one."""
