Route #1 (depot 2, vehicle truck): 1 90 23 96 76
Route #2 (depot 2, vehicle truck): 6 48 125 122 29
Route #3 (depot 2, vehicle truck): 11 52 420 462 447
Route #4 (depot 2, vehicle truck): 63 31 33 111
Route #5 (depot 2, vehicle truck): 77 124 481 412 398
Route #6 (depot 2, vehicle truck): 114 93 67 109 91
Route #7 (depot 2, vehicle truck): 386 387 496 12 441
Route #8 (depot 2, vehicle truck): 390 482 475 457 465
Route #9 (depot 2, vehicle truck): 394 391 485 397
Route #10 (depot 2, vehicle truck): 400 408 472 476
Route #11 (depot 2, vehicle truck): 401 463 440 86 376
Route #12 (depot 2, vehicle truck): 418 432 385 421 444
Route #13 (depot 2, vehicle truck): 438 399 442 378
Route #14 (depot 2, vehicle truck): 445 49 478 380
Route #15 (depot 2, vehicle truck): 459 450 406 468 65
Route #16 (depot 2, vehicle truck): 466 411 423
Route #17 (depot 2, vehicle truck): 469 427 494 404
Route #18 (depot 2, vehicle truck): 470 467 443 416 492
Route #19 (depot 2, vehicle truck): 471 382 403 464
Route #20 (depot 5, vehicle truck): 18 211 136 204
Route #21 (depot 5, vehicle truck): 28 15 10 79 250
Route #22 (depot 5, vehicle truck): 137 4 187 234
Route #23 (depot 5, vehicle truck): 138 115 104 119 36
Route #24 (depot 5, vehicle truck): 140 196 243 226
Route #25 (depot 5, vehicle truck): 144 239 174 176
Route #26 (depot 5, vehicle truck): 148 238 150 203
Route #27 (depot 5, vehicle truck): 160 220 134 117 198
Route #28 (depot 5, vehicle truck): 164 51 126 189 197
Route #29 (depot 5, vehicle truck): 172 130 107 233
Route #30 (depot 5, vehicle truck): 173 171 166 92 240
Route #31 (depot 5, vehicle truck): 179 147 155 129 224
Route #32 (depot 5, vehicle truck): 182 184 165 175 200
Route #33 (depot 5, vehicle truck): 192 131 237 153 135
Route #34 (depot 5, vehicle truck): 194 241 214 249 218
Route #35 (depot 5, vehicle truck): 201 199 191 222
Route #36 (depot 5, vehicle truck): 205 213 177 247
Route #37 (depot 5, vehicle truck): 206 225 159 195 216
Route #38 (depot 5, vehicle truck): 207 185 154 202
Route #39 (depot 5, vehicle truck): 212 128 127 188
Route #40 (depot 5, vehicle truck): 215 178 167 208
Route #41 (depot 5, vehicle truck): 228 53 145 190 149
Route #42 (depot 5, vehicle truck): 229 141 87 142
Route #43 (depot 5, vehicle truck): 230 217 95 210
Route #44 (depot 5, vehicle truck): 248 242 151 139
Route #45 (depot 8, vehicle truck): 5 60 20 97
Route #46 (depot 8, vehicle truck): 8 55 50 113
Route #47 (depot 8, vehicle truck): 14 334 89 98
Route #48 (depot 8, vehicle truck): 25 34 22 116
Route #49 (depot 8, vehicle truck): 82 58 74 101 102
Route #50 (depot 8, vehicle truck): 84 13 81 85
Route #51 (depot 8, vehicle truck): 254 35 354 322
Route #52 (depot 8, vehicle truck): 262 373 265 351 279
Route #53 (depot 8, vehicle truck): 285 289 257 304 357
Route #54 (depot 8, vehicle truck): 298 344 280 69 73
Route #55 (depot 8, vehicle truck): 305 297 3 269
Route #56 (depot 8, vehicle truck): 308 272 346 253
Route #57 (depot 8, vehicle truck): 309 330 316 365 260
Route #58 (depot 8, vehicle truck): 310 313 337 258
Route #59 (depot 8, vehicle truck): 321 336 276 273
Route #60 (depot 8, vehicle truck): 331 287 341 318
Route #61 (depot 8, vehicle truck): 332 343 363 317 301
Route #62 (depot 8, vehicle truck): 335 300 364 323
Route #63 (depot 8, vehicle truck): 338 64 307 62
Route #64 (depot 8, vehicle truck): 342 291 312 259 283
Route #65 (depot 8, vehicle truck): 349 263 256 302
Route #66 (depot 8, vehicle truck): 359 325 368
Route #67 (depot 8, vehicle truck): 374 360 319 328
Route #68 (depot 14, vehicle truck): 44 72 105 38
Route #69 (depot 14, vehicle truck): 61 181 146 162 244
Route #70 (depot 14, vehicle truck): 78 9 37 100 57
Route #71 (depot 14, vehicle truck): 110 32 70 99 71
Route #72 (depot 14, vehicle truck): 121 41 106 39
Route #73 (depot 14, vehicle truck): 379 455 454 436
Route #74 (depot 14, vehicle truck): 384 458 94 495 410
Route #75 (depot 14, vehicle truck): 392 497 448 452
Route #76 (depot 14, vehicle truck): 393 474 449 396
Route #77 (depot 14, vehicle truck): 402 493 383 428
Route #78 (depot 14, vehicle truck): 405 118 68 83 19
Route #79 (depot 14, vehicle truck): 409 429 456 381
Route #80 (depot 14, vehicle truck): 419 56 414 434
Route #81 (depot 14, vehicle truck): 422 415 490 377 426
Route #82 (depot 14, vehicle truck): 424 487 484 437
Route #83 (depot 14, vehicle truck): 431 388 430 413
Route #84 (depot 14, vehicle truck): 439 453 389 407
Route #85 (depot 14, vehicle truck): 461 395 446 473
Route #86 (depot 14, vehicle truck): 477 479 460 480
Route #87 (depot 14, vehicle truck): 483 498 451 488 499
Route #88 (depot 14, vehicle truck): 486 417 425 66
Route #89 (depot 14, vehicle truck): 491 433 489 435 500
Route #90 (depot 19, vehicle truck): 21 156 168 133 219
Route #91 (depot 19, vehicle truck): 27 30 75 120
Route #92 (depot 19, vehicle truck): 40 16 112 47
Route #93 (depot 19, vehicle truck): 42 7 103 26
Route #94 (depot 19, vehicle truck): 43 340 284 268
Route #95 (depot 19, vehicle truck): 45 88 80 59
Route #96 (depot 19, vehicle truck): 54 24 123
Route #97 (depot 19, vehicle truck): 132 193 46 161
Route #98 (depot 19, vehicle truck): 180 235 221 186
Route #99 (depot 19, vehicle truck): 227 236 245 209 17
Route #100 (depot 19, vehicle truck): 231 223 163 2
Route #101 (depot 19, vehicle truck): 232 183 152 157
Route #102 (depot 19, vehicle truck): 246 170 158 143 169
Route #103 (depot 19, vehicle truck): 251 352 296 329
Route #104 (depot 19, vehicle truck): 261 108 315 353
Route #105 (depot 19, vehicle truck): 270 299 255 355 271
Route #106 (depot 19, vehicle truck): 282 372 371 326
Route #107 (depot 19, vehicle truck): 292 293 252 274
Route #108 (depot 19, vehicle truck): 294 306 324 275
Route #109 (depot 19, vehicle truck): 320 362 267 278 286
Route #110 (depot 19, vehicle truck): 347 277 348 314 345
Route #111 (depot 19, vehicle truck): 358 327 333 295 367
Route #112 (depot 19, vehicle truck): 361 369 266 303 264
Route #113 (depot 19, vehicle truck): 370 339 288 311 366
Route #114 (depot 19, vehicle truck): 375 281 356 350 290
Cost 1713983.0000
