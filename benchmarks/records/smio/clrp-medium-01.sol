Route #1 (depot 1, vehicle truck): 45 507 289 799 421 281 713
Route #2 (depot 1, vehicle truck): 134 556 673 341 498 608 414
Route #3 (depot 1, vehicle truck): 144 725 669 316 49 437 223 179
Route #4 (depot 1, vehicle truck): 157 180 443 481 35
Route #5 (depot 1, vehicle truck): 444 712 531 312 738 156 721 671
Route #6 (depot 1, vehicle truck): 594 24 716 177 18
Route #7 (depot 1, vehicle truck): 742 525 698 257 22 106 569 787 438
Route #8 (depot 2, vehicle truck): 86 761 466 758 219 11 548
Route #9 (depot 2, vehicle truck): 123 511 69 547 651 557 254 163
Route #10 (depot 2, vehicle truck): 228 37 620 554 338
Route #11 (depot 2, vehicle truck): 333 579 122 653 288
Route #12 (depot 2, vehicle truck): 378 410 105 401 324 638
Route #13 (depot 3, vehicle truck): 115 229 593 323 640
Route #14 (depot 3, vehicle truck): 334 232 67 88
Route #15 (depot 3, vehicle truck): 424 428 694 182 529 580 699 461
Route #16 (depot 3, vehicle truck): 655 491 332 268 540 519
Route #17 (depot 3, vehicle truck): 769 688 565 394 434 711 775
Route #18 (depot 3, vehicle truck): 770 135 409 615 508 299
Route #19 (depot 3, vehicle truck): 786 211 151 456 56 241 656
Route #20 (depot 5, vehicle truck): 38 441 497 796 269 417 485 617 490
Route #21 (depot 5, vehicle truck): 90 267 464 603 357 46 84
Route #22 (depot 5, vehicle truck): 251 523 545 624 145
Route #23 (depot 5, vehicle truck): 294 454 387 686 355 675 279
Route #24 (depot 5, vehicle truck): 496 422 2 645 140
Route #25 (depot 5, vehicle truck): 680 697
Route #26 (depot 5, vehicle truck): 720 60 52 585 112 308
Route #27 (depot 5, vehicle truck): 748 614 216 766 6 470 138 386
Route #28 (depot 6, vehicle truck): 185 65 188 392 118 116 51 327 436 165
Route #29 (depot 6, vehicle truck): 209 305 746 220
Route #30 (depot 6, vehicle truck): 321 709 30 292
Route #31 (depot 6, vehicle truck): 370 36
Route #32 (depot 6, vehicle truck): 482 291 26 277 652
Route #33 (depot 6, vehicle truck): 728 740 633 658 750 790 224
Route #34 (depot 7, vehicle truck): 50 636 176 495 708 225 402 406
Route #35 (depot 7, vehicle truck): 98 377 143 252 388 100 146
Route #36 (depot 7, vehicle truck): 297 397 510 516 298 262 203
Route #37 (depot 7, vehicle truck): 361 412 364 723 586
Route #38 (depot 7, vehicle truck): 391 95 641 139 127 395 362
Route #39 (depot 8, vehicle truck): 166 348 568 304
Route #40 (depot 8, vehicle truck): 307 342 128 82
Route #41 (depot 8, vehicle truck): 446 451 137 161 14
Route #42 (depot 8, vehicle truck): 794 108 195 113 597 9
Route #43 (depot 9, vehicle truck): 169 503 396 367 160 380
Route #44 (depot 9, vehicle truck): 295 643 193 600 449
Route #45 (depot 9, vehicle truck): 631 493 543 546 719
Route #46 (depot 9, vehicle truck): 647 70 302 131 178 162 94 710 28 384
Route #47 (depot 9, vehicle truck): 718 301 499 347 264
Route #48 (depot 9, vehicle truck): 764 310 328 622 274 506 280 266 450 419 102
Route #49 (depot 10, vehicle truck): 192 549 89 662 136 657 572 788
Route #50 (depot 10, vehicle truck): 381 527 64 539 258 553
Route #51 (depot 10, vehicle truck): 683 129 171 591 459 309
Route #52 (depot 10, vehicle truck): 765 43 530 349 763 259 152 646
Route #53 (depot 11, vehicle truck): 71 214 374 325 605 439
Route #54 (depot 11, vehicle truck): 87 260 512 637 244
Route #55 (depot 11, vehicle truck): 354 174 147 584 407 475 649
Route #56 (depot 11, vehicle truck): 411 79 92 230 148 587 479
Route #57 (depot 11, vehicle truck): 463 465 494 300 623 218 335
Route #58 (depot 15, vehicle truck): 53 744 109
Route #59 (depot 15, vehicle truck): 107 458 690 208 702 249 239 513
Route #60 (depot 15, vehicle truck): 356 282 210 261 57 376 552
Route #61 (depot 15, vehicle truck): 583 590 756 695 293 666
Route #62 (depot 15, vehicle truck): 660 793 47 16 104 570
Route #63 (depot 15, vehicle truck): 733 58 368 201
Route #64 (depot 15, vehicle truck): 798 691 672 532 423 117 173 114
Route #65 (depot 16, vehicle truck): 284 705 440 190 248 303 403 5
Route #66 (depot 16, vehicle truck): 453 212 534 474 431
Route #67 (depot 16, vehicle truck): 488 68 360 785 283 375
Route #68 (depot 16, vehicle truck): 581 263 762 619
Route #69 (depot 16, vehicle truck): 730 471 126 526
Route #70 (depot 16, vehicle truck): 751 703 731 425 103
Route #71 (depot 16, vehicle truck): 792 372 567 15 350 589
Route #72 (depot 17, vehicle truck): 168 222 707 286 236 654
Route #73 (depot 17, vehicle truck): 319 393 726 514 29 679 93 331
Route #74 (depot 17, vehicle truck): 432 85 250 418 408 221
Route #75 (depot 17, vehicle truck): 435
Route #76 (depot 17, vehicle truck): 773 734 505 433 696 780 430 704
Route #77 (depot 18, vehicle truck): 54 632 607 484 233 601
Route #78 (depot 18, vehicle truck): 159 415 487 781 40 561 175 480 518
Route #79 (depot 18, vehicle truck): 373 74 462 685 528
Route #80 (depot 18, vehicle truck): 426 217 351 588 398 81
Route #81 (depot 18, vehicle truck): 779 502 469 448 650
Route #82 (depot 19, vehicle truck): 346 735 247 626 678 101 124
Route #83 (depot 19, vehicle truck): 509 237 610 759
Route #84 (depot 19, vehicle truck): 664
Route #85 (depot 19, vehicle truck): 724 559 153 330 242 555 602
Route #86 (depot 20, vehicle truck): 197 536 141 404 240
Route #87 (depot 20, vehicle truck): 202 27 352 34 550 771 186
Route #88 (depot 20, vehicle truck): 234 752 800 48
Route #89 (depot 20, vehicle truck): 320 336 732 253 413
Route #90 (depot 20, vehicle truck): 365 187 706 727 563 670 181
Route #91 (depot 20, vehicle truck): 515 198 627 66 630 73 339 564 383 382 795 755 599
Route #92 (depot 20, vehicle truck): 575 483 99 366 689 520
Route #93 (depot 20, vehicle truck): 576 661 747 226 692 596
Route #94 (depot 20, vehicle truck): 595 743 344 227 149 255 489 542
Route #95 (depot 20, vehicle truck): 611 629 369 522 80 504 238
Route #96 (depot 20, vehicle truck): 612 265 41 538 598 1
Route #97 (depot 20, vehicle truck): 741 275 96
Route #98 (depot 21, vehicle truck): 31 757 353 573 427 578
Route #99 (depot 21, vehicle truck): 33 17 665 142 120
Route #100 (depot 21, vehicle truck): 205 784 447 715 25 768 196 77 59
Route #101 (depot 21, vehicle truck): 278 566 78 243
Route #102 (depot 21, vehicle truck): 363 736 714 663 150 191
Route #103 (depot 21, vehicle truck): 379 314 582 687 55 399
Route #104 (depot 21, vehicle truck): 537 606 717 61 777 737 272 359
Route #105 (depot 21, vehicle truck): 613 158 296 429 517 10 562
Route #106 (depot 21, vehicle truck): 722 62 170 189 329 3 560
Route #107 (depot 21, vehicle truck): 772 492 83 577 200 111 231
Route #108 (depot 22, vehicle truck): 19 246 12 642 797 621 625
Route #109 (depot 22, vehicle truck): 571 558 604 416
Route #110 (depot 22, vehicle truck): 674 486 340 119 684 7
Route #111 (depot 22, vehicle truck): 693 473 760 184 313 345 521
Route #112 (depot 22, vehicle truck): 767 667 322 130 318 39 183
Route #113 (depot 23, vehicle truck): 20 789 457 668 644 290 110 343
Route #114 (depot 23, vehicle truck): 133 385 477 213 452
Route #115 (depot 23, vehicle truck): 455 271 501 524 616 285 783 21
Route #116 (depot 23, vehicle truck): 500 467 445 91 749 535 76
Route #117 (depot 23, vehicle truck): 609 791 215 63 273 172 753
Route #118 (depot 23, vehicle truck): 635 592 574 729 659 628
Route #119 (depot 23, vehicle truck): 701 245
Route #120 (depot 23, vehicle truck): 782 648 235 774 13
Route #121 (depot 24, vehicle truck): 121 306 125 167 32 400
Route #122 (depot 24, vehicle truck): 207 132 154 315 776
Route #123 (depot 24, vehicle truck): 256 476 533 639 681
Route #124 (depot 24, vehicle truck): 337 270 420 97 472 75 754 676 194 371
Route #125 (depot 24, vehicle truck): 358 778 164 155 204 199 468
Route #126 (depot 24, vehicle truck): 442 739 276 389 634 677 311
Route #127 (depot 24, vehicle truck): 460 541 23 287 405
Route #128 (depot 24, vehicle truck): 700 551 4 42 478 390 206 544 326 618
Route #129 (depot 24, vehicle truck): 745 682 72 44 8 317
Cost 652332.9000
