Route #1 (depot 3, vehicle truck): 9 363 76 550 416
Route #2 (depot 3, vehicle truck): 83 266 3 580 417
Route #3 (depot 3, vehicle truck): 246 396 400 478
Route #4 (depot 3, vehicle truck): 265 215 592 358
Route #5 (depot 3, vehicle truck): 286 146 28 465 170
Route #6 (depot 3, vehicle truck): 298 512 11 204
Route #7 (depot 3, vehicle truck): 376 479 541 188
Route #8 (depot 3, vehicle truck): 485 202 464 583
Route #9 (depot 3, vehicle truck): 494 318 497 230 452
Route #10 (depot 4, vehicle truck): 61 429 586 17 199
Route #11 (depot 4, vehicle truck): 85 542 94 189
Route #12 (depot 4, vehicle truck): 104 276 341 244
Route #13 (depot 4, vehicle truck): 164 444 122 493 587
Route #14 (depot 4, vehicle truck): 166 588 116 141
Route #15 (depot 4, vehicle truck): 302 447 156 293 306
Route #16 (depot 4, vehicle truck): 438 565 57 350
Route #17 (depot 4, vehicle truck): 490 138 95 483 258
Route #18 (depot 4, vehicle truck): 503 23 151 264 25
Route #19 (depot 5, vehicle truck): 123 70 600 315 598
Route #20 (depot 5, vehicle truck): 191 448 551 291 42
Route #21 (depot 5, vehicle truck): 247 390 353 520 118
Route #22 (depot 5, vehicle truck): 260 250 119 115
Route #23 (depot 5, vehicle truck): 275 378 486 502
Route #24 (depot 5, vehicle truck): 319 356 597 206
Route #25 (depot 5, vehicle truck): 327 80 29 466 527
Route #26 (depot 5, vehicle truck): 457 449 507 392
Route #27 (depot 5, vehicle truck): 526 41 79 459
Route #28 (depot 11, vehicle truck): 62 552 463 77
Route #29 (depot 11, vehicle truck): 201 584 424 26 495
Route #30 (depot 11, vehicle truck): 296 67 5 78 496
Route #31 (depot 11, vehicle truck): 310 549 102 355 317
Route #32 (depot 11, vehicle truck): 334 294 209 377
Route #33 (depot 11, vehicle truck): 336 37 172 347 300
Route #34 (depot 11, vehicle truck): 406 228 245 359
Route #35 (depot 11, vehicle truck): 518 446 155 329
Route #36 (depot 11, vehicle truck): 539 254 148 491
Route #37 (depot 14, vehicle truck): 44 139 469 535 240
Route #38 (depot 14, vehicle truck): 131 331 408 21
Route #39 (depot 14, vehicle truck): 184 54 558 1
Route #40 (depot 14, vehicle truck): 217 222 430 312 567
Route #41 (depot 14, vehicle truck): 328 112 101 351 320
Route #42 (depot 14, vehicle truck): 418 321 514 532 198
Route #43 (depot 14, vehicle truck): 461 397 484 468
Route #44 (depot 14, vehicle truck): 533 369 183 179
Route #45 (depot 14, vehicle truck): 569 412 171 385
Route #46 (depot 18, vehicle truck): 14 4 45 231 84
Route #47 (depot 18, vehicle truck): 87 401 585 7 501
Route #48 (depot 18, vehicle truck): 120 96 480 381 207
Route #49 (depot 18, vehicle truck): 182 97 594 470 163
Route #50 (depot 18, vehicle truck): 274 367 92 249
Route #51 (depot 18, vehicle truck): 281 13 570 389
Route #52 (depot 18, vehicle truck): 305 165 517 34 314
Route #53 (depot 18, vehicle truck): 366 374 364 292
Route #54 (depot 18, vehicle truck): 534 185 142 149
Route #55 (depot 19, vehicle truck): 10 500 65 462 453
Route #56 (depot 19, vehicle truck): 24 159 528 316 476
Route #57 (depot 19, vehicle truck): 134 128 435 127
Route #58 (depot 19, vehicle truck): 161 402 563 2
Route #59 (depot 19, vehicle truck): 178 431 589 126 301
Route #60 (depot 19, vehicle truck): 241 544 58 521 442
Route #61 (depot 19, vehicle truck): 365 428 557 239
Route #62 (depot 19, vehicle truck): 414 39 30 227
Route #63 (depot 19, vehicle truck): 440 93 269 339
Route #64 (depot 20, vehicle truck): 50 152 564 82 335
Route #65 (depot 20, vehicle truck): 71 487 6 432 287
Route #66 (depot 20, vehicle truck): 90 299 516 107 411
Route #67 (depot 20, vehicle truck): 99 175 205 53
Route #68 (depot 20, vehicle truck): 121 488 405 460
Route #69 (depot 20, vehicle truck): 173 109 251 388 384
Route #70 (depot 20, vehicle truck): 387 506 63 361
Route #71 (depot 20, vehicle truck): 471 203 252 386
Route #72 (depot 20, vehicle truck): 571 98 419 194
Route #73 (depot 21, vehicle truck): 12 68 425 410 72
Route #74 (depot 21, vehicle truck): 31 391 268 332
Route #75 (depot 21, vehicle truck): 106 285 343 393 338
Route #76 (depot 21, vehicle truck): 313 371 211 154
Route #77 (depot 21, vehicle truck): 404 477 218 508
Route #78 (depot 21, vehicle truck): 421 289 81 51
Route #79 (depot 21, vehicle truck): 467 157 174 340
Route #80 (depot 21, vehicle truck): 525 193 399 311
Route #81 (depot 21, vehicle truck): 568 445 420 46 200
Route #82 (depot 22, vehicle truck): 297 47 473 132
Route #83 (depot 22, vehicle truck): 394 441 522 114
Route #84 (depot 22, vehicle truck): 403 596 566 455
Route #85 (depot 22, vehicle truck): 407 210 456 290
Route #86 (depot 22, vehicle truck): 422 344 140 213 450
Route #87 (depot 22, vehicle truck): 454 573 15 303 232
Route #88 (depot 22, vehicle truck): 536 427 458 261
Route #89 (depot 22, vehicle truck): 560 283 383 333
Route #90 (depot 22, vehicle truck): 577 304 398 48
Route #91 (depot 24, vehicle truck): 8 288 144 362 91
Route #92 (depot 24, vehicle truck): 27 257 578 556 225
Route #93 (depot 24, vehicle truck): 220 579 324 208 523
Route #94 (depot 24, vehicle truck): 223 280 342 555
Route #95 (depot 24, vehicle truck): 235 271 337 348
Route #96 (depot 24, vehicle truck): 349 575 543 273 537
Route #97 (depot 24, vehicle truck): 357 436 75 322 308
Route #98 (depot 24, vehicle truck): 423 137 582 443
Route #99 (depot 24, vehicle truck): 437 546 323 474
Route #100 (depot 26, vehicle truck): 16 187 530 481
Route #101 (depot 26, vehicle truck): 20 237 511 248 379
Route #102 (depot 26, vehicle truck): 74 279 574 180
Route #103 (depot 26, vehicle truck): 243 117 216 382
Route #104 (depot 26, vehicle truck): 256 368 100 489
Route #105 (depot 26, vehicle truck): 259 547 219 278
Route #106 (depot 26, vehicle truck): 277 19 599 498 524
Route #107 (depot 26, vehicle truck): 540 33 221 147
Route #108 (depot 26, vehicle truck): 559 103 272 162 529
Route #109 (depot 28, vehicle truck): 64 409 105 38 548
Route #110 (depot 28, vehicle truck): 88 482 380 591 43
Route #111 (depot 28, vehicle truck): 158 554 505 509
Route #112 (depot 28, vehicle truck): 224 125 519 168
Route #113 (depot 28, vehicle truck): 236 150 504 22
Route #114 (depot 28, vehicle truck): 255 145 415 576 472
Route #115 (depot 28, vehicle truck): 325 32 395 593
Route #116 (depot 28, vehicle truck): 345 59 190 373
Route #117 (depot 28, vehicle truck): 434 267 130 177
Route #118 (depot 29, vehicle truck): 36 160
Route #119 (depot 29, vehicle truck): 113 262 60 270
Route #120 (depot 29, vehicle truck): 133 295 572 238
Route #121 (depot 29, vehicle truck): 135 52 234 186
Route #122 (depot 29, vehicle truck): 143 562 309 590 242
Route #123 (depot 29, vehicle truck): 153 499 284 513 370
Route #124 (depot 29, vehicle truck): 167 212 233 515 56
Route #125 (depot 29, vehicle truck): 326 176 413 169
Route #126 (depot 29, vehicle truck): 433 111 372 426
Route #127 (depot 29, vehicle truck): 545 561 73 181
Route #128 (depot 30, vehicle truck): 35 282 354 197
Route #129 (depot 30, vehicle truck): 49 195 492 360 553
Route #130 (depot 30, vehicle truck): 110 253 66 69 124
Route #131 (depot 30, vehicle truck): 192 86 375 451 229
Route #132 (depot 30, vehicle truck): 214 346 108 510
Route #133 (depot 30, vehicle truck): 263 439 136 89
Route #134 (depot 30, vehicle truck): 330 40 307 538
Route #135 (depot 30, vehicle truck): 475 55 18 581 226
Route #136 (depot 30, vehicle truck): 531 352 129 196 595
Cost 4211489.0000
