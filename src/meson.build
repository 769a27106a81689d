subdir('core')
subdir('store')
subdir('security')
subdir('net')
